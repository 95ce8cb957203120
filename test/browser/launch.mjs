// Starts the built page's server and a browser, for the tests and the benchmark.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const CLI = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

export function launchChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM || onPath.find((path) => existsSync(path));
  if (!executablePath) throw new Error("No Chromium on PATH. Install it, or set CHROMIUM to its path.");
  return chromium.launch({ executablePath, args: QUIET });
}

/** Runs `hoverplan web` on a free port. Resolves to `{ url, stop }`. */
export async function startServer() {
  const server = spawn(process.execPath, [CLI, "web", "--no-open", "--port", "0"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [said] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  const [url] = /http:\S+/.exec(said) ?? [];
  if (!url) throw new Error(`"hoverplan web" ended with status ${said}. Has the project been built?`);
  return { url, stop: () => server.kill() };
}
