import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { renderReport } from "../../src/report/report.js";
import { scratch } from "../support/cli.js";
import { plainPlan, townAround } from "../support/plain-plans.js";
import { launchChromium } from "./launch.mjs";

test("the report opens offline, shows names as text, and keeps its labels inside their figures", async () => {
  const names = [
    '<img src="x" onerror="alert(1)">',
    "</svg><script>alert(1)</script>",
    "七尾市立山王小学校",
    "Wide ".repeat(60),
  ];
  const town = townAround(37, 137, { uav: { count: 2 } });
  town.users = town.users.map((user, i) => ({ ...user, id: names[i] ?? user.id }));
  const path = join(scratch(), "report.html");
  writeFileSync(path, renderReport(plainPlan(town, { groupSize: 2, stopsPerFlight: 1, unserved: 1 })));

  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 400, height: 800 } });
  const events = [];
  page.on("request", (request) => events.push(request.url()));
  page.on("console", (message) => events.push(message.text()));
  await page.goto(pathToFileURL(path).href);

  expect(events).toEqual([pathToFileURL(path).href]);
  expect(await page.locator("script, img").count()).toBe(0);
  for (const name of names) expect(await page.locator("#stops").textContent()).toContain(name);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(400);
  const cutOff = await page.locator("svg text").evaluateAll((texts) =>
    texts
      .filter((text) => {
        const [own, figure] = [text, text.ownerSVGElement].map((element) => element.getBoundingClientRect());
        return own.left < figure.left - 1 || own.right > figure.right + 1 || own.bottom > figure.bottom + 1;
      })
      .map((text) => text.textContent),
  );
  expect(cutOff).toEqual([]);
});
