import { createRequire } from "node:module";
import type { SingleBar } from "cli-progress";

const QUIET_FOR_MS = 1500;
const LOG_EVERY_MS = 5000;

/** A progress bar on standard error that shows only once a run has proved long. In a log it is a line now and then. */
export class ProgressBar {
  private readonly startedAt = performance.now();
  private bar: SingleBar | undefined;

  constructor(private readonly title: string) {}

  update(fraction: number, detail = ""): void {
    if (!this.bar) {
      if (performance.now() - this.startedAt < QUIET_FOR_MS) return;
      // Loaded late, since most runs end before they need it.
      const { SingleBar }: typeof import("cli-progress") = createRequire(import.meta.url)("cli-progress");
      const format = `${this.title} [{bar}] {percentage}% {detail}`;
      this.bar = new SingleBar({
        format,
        barsize: 24,
        clearOnComplete: true,
        linewrap: true,
        noTTYOutput: true,
        notTTYSchedule: LOG_EVERY_MS,
      });
      this.bar.start(1, fraction, { detail });
    }
    this.bar.update(fraction, { detail });
  }

  stop(): void {
    this.bar?.stop();
  }
}
