import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import { wholeArgument } from "../arguments.js";
import { say, tell } from "../terminal.js";

/** Fixed, because a browser keeps the page's work by its address. */
const DEFAULT_PORT = 4683;

async function openBrowser(url: string): Promise<void> {
  const excuse = (): void => tell("No browser could be opened. Open that address yourself.");
  const { default: open } = await import("open");
  await open(url).then((opener) => opener.once("error", excuse).once("exit", (code) => code && excuse()), excuse);
}

async function run(flags: { port: number; open: boolean }): Promise<void> {
  const { servePage } = await import("../page-server.js");
  const { url } = await servePage(fileURLToPath(new URL("../web", import.meta.url)), flags.port);
  say(`hoverplan is at ${url}`);
  tell("Only this machine can reach it. Ctrl-C stops it.");
  if (flags.open) await openBrowser(url);
}

export function addWebCommand(program: Command): void {
  program
    .command("web")
    .description("plan in the browser, on a map")
    .option("--port <n>", "the port on 127.0.0.1; 0 takes any free one", wholeArgument(0, 65_535), DEFAULT_PORT)
    .option("--no-open", "print the address, and open no browser")
    .action(run);
}
