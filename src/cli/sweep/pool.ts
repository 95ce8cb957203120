// Plain threads: with a pool library's bookkeeping for each task, the main thread's heap grew with the number of runs.
import { once } from "node:events";
import { type ResourceLimits, Worker } from "node:worker_threads";
import type { Study } from "../../studies/sweep/types.js";
import { prepareForThreads } from "../threads.js";
import type { Entry } from "./journal.js";

/** Under these V8 collects garbage early. Without them it lets each thread's heap creep up over thousands of runs. */
const MODEST_HEAP: ResourceLimits = { maxYoungGenerationSizeMb: 12, maxOldGenerationSizeMb: 1024 };
const MOST_USERS_IN_MODEST_HEAP = 2000;

function heapFor({ layout, points, grid }: Study): ResourceLimits {
  const sizes = new Map(grid).get("layout.users") ?? [layout.users ?? points.length];
  return sizes.every((users) => Number(users) <= MOST_USERS_IN_MODEST_HEAP) ? MODEST_HEAP : {};
}

/** Makes the runs `indices` on a pool of threads, and hands each over as it ends. `signal` drops those under way. */
export async function runOnPool(
  study: Study,
  indices: IterableIterator<number>,
  workers: number,
  signal: AbortSignal,
  onEntry: (entry: Entry) => void,
): Promise<void> {
  const script = new URL("./sweep-worker.js", import.meta.url);
  const options = { workerData: study, resourceLimits: heapFor(study) };
  prepareForThreads(workers);
  const threads = Array.from({ length: workers }, () => new Worker(script, options));
  // All threads draw from the one iterator.
  const keepBusy = async (thread: Worker): Promise<void> => {
    for (const index of indices) {
      thread.postMessage(index);
      const [entry] = await once(thread, "message");
      onEntry(entry);
    }
  };
  try {
    await Promise.race([once(signal, "abort"), Promise.all(threads.map(keepBusy))]);
  } finally {
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}
