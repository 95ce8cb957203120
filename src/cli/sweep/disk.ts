// Reading and writing files that may be too long to hold in memory.
import { randomBytes } from "node:crypto";
import { closeSync, fsyncSync, mkdirSync, openSync, readSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { atPath } from "../files.js";

export const JOURNAL_FOLDER = "journal";
const CHUNK_BYTES = 1 << 16;
const NEWLINE = 10;

/** Unique among machines that share a disk, which a process id is not. */
export const uniqueName = (): string => randomBytes(6).toString("hex");

export interface Line {
  text: string;
  offset: number;
  bytes: number;
}

/** The whole lines of a file. A last line without its end, as a killed writer leaves it, is not one. */
export function* linesOf(path: string): Generator<Line> {
  const descriptor = atPath(path, () => openSync(path, "r"));
  try {
    let buffer = Buffer.alloc(CHUNK_BYTES);
    for (let offset = 0; ; ) {
      const chunk = buffer.subarray(
        0,
        atPath(path, () => readSync(descriptor, buffer, 0, buffer.length, offset)),
      );
      let start = 0;
      for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, start)) {
        yield { text: chunk.toString("utf8", start, end), offset: offset + start, bytes: end - start };
        start = end + 1;
      }
      if (start === 0 && chunk.length < buffer.length) return;
      if (start === 0) buffer = Buffer.alloc(2 * buffer.length);
      offset += start;
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Writes a file piece by piece. It appears whole or not at all, and a kill leaves nothing beside the results. */
export function publish(folder: string, name: string, pieces: Iterable<string | Uint8Array>): void {
  const path = join(folder, name);
  const temporary = join(folder, JOURNAL_FOLDER, `${uniqueName()}.tmp`);
  atPath(path, () => {
    for (const file of [temporary, path]) mkdirSync(dirname(file), { recursive: true });
    const descriptor = openSync(temporary, "wx");
    try {
      try {
        for (const piece of pieces) writeFileSync(descriptor, piece);
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}
