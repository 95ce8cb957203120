// Serves the page on loopback. The files are read once, so no request ever names a path on the disk.
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { extname, join } from "node:path";
import { InputError } from "../model/errors.js";

const LOOPBACK = "127.0.0.1";
/** Any port will do, so that a tunnel works. Another name means that some site points its DNS at this machine. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;
const PLAIN_TEXT = "text/plain; charset=utf-8";
const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
  ".txt": PLAIN_TEXT,
};
/** The rest of the policy is in the page itself, where it holds on any host. */
const HEADERS = {
  "Cache-Control": "no-cache",
  "Content-Security-Policy":
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src * data:; frame-ancestors 'none'",
  "X-Content-Type-Options": "nosniff",
};
const PORT_FAULTS: Record<string, string> = { EADDRINUSE: "is in use", EACCES: "needs rights that you do not have" };

interface Answer {
  status: number;
  type: string;
  body: Buffer;
}

const refusal = (status: number, text: string): Answer => ({
  status,
  type: PLAIN_TEXT,
  body: Buffer.from(`${text}\n`),
});

function readPage(folder: string): Map<string, Answer> {
  const page = new Map<string, Answer>();
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const type = TYPES[extname(entry.name)];
    if (!entry.isFile() || !type) continue;
    page.set(`/${entry.name}`, { status: 200, type, body: readFileSync(join(folder, entry.name)) });
  }
  return page;
}

function answerTo({ method, headers, url = "/" }: IncomingMessage, page: Map<string, Answer>): Answer {
  if (!OWN_HOST.test(headers.host ?? "")) return refusal(403, `This page is served only as ${LOOPBACK} or localhost.`);
  if (method !== "GET" && method !== "HEAD") return refusal(405, "Only GET and HEAD are served.");
  const [path] = url.split("?");
  return page.get(path === "/" ? "/index.html" : path) ?? refusal(404, "No such file.");
}

function send(response: ServerResponse, { status, type, body }: Answer): void {
  response.writeHead(status, { ...HEADERS, Allow: "GET, HEAD", "Content-Type": type, "Content-Length": body.length });
  response.end(body);
}

/** Resolves once the server listens. Port 0 takes any free one. */
export function servePage(folder: string, port: number): Promise<{ server: Server; url: string }> {
  const page = readPage(folder);
  const server = createServer((request, response) => send(response, answerTo(request, page)));
  return new Promise((resolve, reject) => {
    server.once("error", (error: NodeJS.ErrnoException) => {
      const fault = PORT_FAULTS[error.code ?? ""];
      const cure = "Choose another with --port N, or any free one with --port 0";
      reject(fault ? new InputError(`port ${port} ${fault}. ${cure}`) : error);
    });
    server.listen(port, LOOPBACK, () => {
      resolve({ server, url: `http://${LOOPBACK}:${(server.address() as { port: number }).port}/` });
    });
  });
}
