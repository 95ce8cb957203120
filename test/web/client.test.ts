import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { PATIENCE_MS, WorkerClient } from "../../src/web/worker/client.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A client whose workers say only what the test has them say. */
function rig() {
  const workers = [];
  const client = new WorkerClient(() => {
    const worker = {
      requests: [],
      postMessage: (request) => worker.requests.push(request),
      terminate: vi.fn(),
      say: (index, reply) => worker.onmessage({ data: { id: worker.requests[index].id, ...reply } }),
    };
    workers.push(worker);
    return worker;
  });
  return { client, workers };
}
const done = (result) => ({ kind: "done", result });

test("a new job replaces the old one in the same worker, and the old one's words are dropped", async () => {
  const { client, workers } = rig();
  const advances = [];
  const first = client.run("plan", "first");
  workers[0].say(0, { heard: "job" });
  const second = client.run("plan", "second", (advance) => advances.push(advance));
  workers[0].say(0, { advance: "old" });
  workers[0].say(1, { heard: "job" });
  workers[0].say(0, { outcome: done("old") });
  workers[0].say(1, { advance: "new" });
  vi.advanceTimersByTime(10 * PATIENCE_MS);
  workers[0].say(1, { outcome: done("new") });
  expect([await first, await second, advances]).toEqual([{ kind: "replaced" }, done("new"), ["new"]]);
  expect(workers).toHaveLength(1);
});

test("a worker that is still loading is given all the time it needs", () => {
  const { client, workers } = rig();
  client.run("plan", "first");
  client.run("plan", "second");
  vi.advanceTimersByTime(10 * PATIENCE_MS);
  expect(workers).toHaveLength(1);
});

test("a deaf worker is ended, and a fresh one gets the newest job", async () => {
  const { client, workers } = rig();
  client.run("plan", "first");
  client.run("plan", "second");
  workers[0].say(0, { heard: "job" });
  const third = client.run("plan", "third");
  vi.advanceTimersByTime(PATIENCE_MS);
  expect(workers[0].terminate).toHaveBeenCalled();
  expect(workers[1].requests.map(({ job }) => job.input)).toEqual(["third"]);
  workers[1].say(0, { outcome: done("third") });
  expect(await third).toEqual(done("third"));
});

test("a stopped job hands in what it has if it hears, and is ended if not", async () => {
  const { client, workers } = rig();
  const hearing = client.run("plan", "first");
  workers[0].say(0, { heard: "job" });
  client.stop();
  workers[0].say(1, { heard: "stop" });
  workers[0].say(0, { outcome: done("so far") });
  expect(await hearing).toEqual(done("so far"));

  const deaf = client.run("plan", "second");
  workers[0].say(2, { heard: "job" });
  client.stop();
  vi.advanceTimersByTime(PATIENCE_MS);
  expect(await deaf).toEqual({ kind: "stopped" });
  expect(workers[0].terminate).toHaveBeenCalled();
});

test("a worker that fails to load is a fault, and the next job tries again", async () => {
  const { client, workers } = rig();
  const job = client.run("plan", "first");
  workers[0].onerror();
  expect(await job).toMatchObject({ kind: "fault" });
  client.run("plan", "second");
  expect(workers[1].requests).toHaveLength(1);
});
