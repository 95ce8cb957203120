import { Piscina } from "piscina";
import type { Study } from "../../studies/sweep/types.js";
import type { Entry } from "./journal.js";

/** Makes the runs `indices` on a pool of threads, and hands each over as it ends. `signal` drops those under way. */
export async function runOnPool(
  study: Study,
  indices: IterableIterator<number>,
  workers: number,
  signal: AbortSignal,
  onEntry: (entry: Entry) => void,
): Promise<void> {
  const pool = new Piscina<number, Entry>({
    filename: new URL("./sweep-worker.js", import.meta.url).href,
    workerData: study,
    minThreads: workers,
    maxThreads: workers,
    recordTiming: false,
  });
  const stopped = new Promise((resolve, reject) => {
    signal.addEventListener("abort", resolve);
    pool.on("error", reject);
  });
  const feed = async (): Promise<void> => {
    for (const index of indices) onEntry(await pool.run(index));
  };
  try {
    // Two runs a thread are on offer: none idles while a result is written, and the queue stays short.
    await Promise.race([stopped, Promise.all(Array.from({ length: 2 * workers }, feed))]);
  } finally {
    await pool.destroy();
  }
}
