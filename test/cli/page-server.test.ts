import { mkdirSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { servePage } from "../../src/cli/page-server.js";
import { hoverplan, scratch } from "../support/cli.js";

async function serve() {
  const root = scratch();
  const folder = join(root, "web");
  mkdirSync(folder);
  writeFileSync(join(root, "outside.txt"), "not the page's");
  writeFileSync(join(folder, "index.html"), "<p>page</p>");
  writeFileSync(join(folder, "main.js"), "export {}");
  const { server } = await servePage(folder, 0);
  onTestFinished(() => void server.close());
  const { address, port } = server.address();
  // Unlike fetch, this sends the path and the Host as they are written.
  const ask = (path, options = {}) =>
    new Promise((resolve, reject) => {
      request({ host: address, port, path, agent: false, ...options }, async (response) => {
        resolve({ status: response.statusCode, headers: response.headers, body: (await response.toArray()).join("") });
      })
        .on("error", reject)
        .end();
    });
  return { address, port, ask };
}

test("serves the page's files on loopback, each with its type", async () => {
  const { address, ask } = await serve();
  expect(address).toBe("127.0.0.1");
  expect(await ask("/?from=bookmark")).toMatchObject({ status: 200, body: "<p>page</p>" });
  expect((await ask("/main.js")).headers).toMatchObject({
    "content-type": "text/javascript; charset=utf-8",
    "x-content-type-options": "nosniff",
  });
  expect(await ask("/main.js", { method: "HEAD" })).toMatchObject({ status: 200, body: "" });
});

test.each(["/../outside.txt", "/%2e%2e/outside.txt", "/..%2foutside.txt", "/..\\outside.txt", "//", "/%", "/none.js"])(
  "has no file at %s",
  async (path) => {
    const { ask } = await serve();
    expect(await ask(path)).toMatchObject({ status: 404, body: "No such file.\n" });
  },
);

test("answers only to its own names, and only to reads", async () => {
  const { port, ask } = await serve();
  const statusAs = async (host) => (await ask("/", { headers: { host } })).status;
  expect(await statusAs(`localhost:${port}`)).toBe(200);
  expect(await statusAs(`other.example:${port}`)).toBe(403);
  expect(await statusAs("localhost.other.example")).toBe(403);
  expect((await ask("/", { method: "POST" })).status).toBe(405);
});

test("a busy port is bad input, and the message gives the cure", async () => {
  const { port } = await serve();
  const { status, stderr } = hoverplan("web", "--no-open", "--port", port);
  expect(status).toBe(2);
  expect(stderr).toBe(`Error: port ${port} is in use. Choose another with --port N, or any free one with --port 0\n`);
});

test("refuses a port that does not exist", () => {
  const { status, stderr } = hoverplan("web", "--no-open", "--port", 70_000);
  expect(status).toBe(2);
  expect(stderr).toContain("from 0 to 65535");
});
