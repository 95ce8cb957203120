// The page in Chromium: how soon a drag shows a new plan, and how smoothly the map moves with 2,000 users.
import { launchChromium, startServer } from "../test/browser/launch.mjs";

const DRAGS = 20;
const FRAMES = 120;
const CROWD = 2000;

const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
const ms = (value) => `${value.toFixed(0)} ms`;
const planned = (page) => page.getByRole("status").getByText("Plan verified").waitFor({ timeout: 80_000 });

/** A pixel at which the map offers something to drag. The search begins at the top, far from the start. */
function findUser() {
  const map = document.getElementById("map");
  const { left, top, right, bottom } = map.getBoundingClientRect();
  for (let clientY = top + 80; clientY < bottom; clientY += 8) {
    for (let clientX = left; clientX < right; clientX += 8) {
      map.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY }));
      if (map.hasAttribute("data-hovering")) return { x: clientX, y: clientY };
    }
  }
  throw new Error("the map shows no user");
}

/** From the next release of the pointer to the end of the first frame with a new, verified plan. */
function timeNextDrop() {
  const totals = document.querySelector(".totals");
  window.latency = new Promise((resolve) => {
    const watch = ({ timeStamp }) => {
      const observer = new MutationObserver(() => {
        if (totals.ariaBusy === "true") return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
      });
      observer.observe(totals, { attributeFilter: ["aria-busy"] });
    };
    addEventListener("pointerup", watch, { once: true, capture: true });
  });
}

async function dragLatencies(page) {
  const latencies = [];
  for (let drag = 0; drag < DRAGS; drag++) {
    const { x, y } = await page.evaluate(findUser);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + (drag % 2 ? -25 : 25), y, { steps: 2 });
    await page.evaluate(timeNextDrop);
    await page.mouse.up();
    latencies.push(await page.evaluate(() => window.latency));
    if (!(await page.getByLabel("Effort").inputValue())) await planned(page);
  }
  return latencies;
}

async function setEffort(page, text) {
  await page.getByLabel("Effort").fill(text);
  await page.keyboard.press("Enter");
  await page.locator('.totals[aria-busy="false"]').waitFor();
}

/** Moves the map in every frame, so that every frame draws all of it again. */
async function frameTimes(frames) {
  const map = document.getElementById("map");
  const times = [];
  let last = await new Promise(requestAnimationFrame);
  for (let frame = 0; frame < frames; frame++) {
    map.dispatchEvent(new KeyboardEvent("keydown", { key: frame % 2 ? "ArrowLeft" : "ArrowRight" }));
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times;
}

async function openCrowd(page) {
  const users = Array.from({ length: CROWD }, (_, n) => ({ x: (n * n * 7919) % 12_007, y: (n * 104_729) % 11_987 }));
  const buffer = Buffer.from(JSON.stringify({ users, radio: { minElevationDeg: 35 } }));
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Open" }).click(),
  ]);
  await chooser.setFiles({ name: "crowd.json", mimeType: "application/json", buffer });
  await page.getByText(`${CROWD} of ${CROWD}`).waitFor({ timeout: 80_000 });
}

const [browser, server] = await Promise.all([launchChromium(), startServer()]);
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 800 } });
  await page.goto(server.url);
  await planned(page);
  await page.getByRole("button", { name: "New" }).click();
  await page.getByRole("button", { name: "The paper's setting" }).click();
  await page.getByText("29 of 29").waitFor();
  await planned(page);
  const rows = [];
  const latency = (work, times) =>
    rows.push([work, `median ${ms(quantile(times, 0.5))}, worst ${ms(quantile(times, 1))} of ${DRAGS}`, "200 ms"]);
  latency("a drag among 29 users, to a new plan on the screen", await dragLatencies(page));
  await setEffort(page, "1000");
  latency("the same, while the last search still runs", await dragLatencies(page));

  await openCrowd(page);
  const smoothness = (work, times) =>
    rows.push([
      work,
      `median frame ${ms(quantile(times, 0.5))}, 95th percentile ${ms(quantile(times, 0.95))}`,
      "smooth: 33 ms",
    ]);
  smoothness("panning 2,000 users while they are planned", await page.evaluate(frameTimes, FRAMES));
  await planned(page);
  smoothness("panning 2,000 users with their plan", await page.evaluate(frameTimes, FRAMES));

  console.log(`| the page, in headless Chromium ${browser.version()} | measured | target |\n|---|---|---|`);
  for (const row of rows) console.log(`| ${row.join(" | ")} |`);
} finally {
  server.stop();
  await browser.close();
}
