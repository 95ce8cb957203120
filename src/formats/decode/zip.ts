import { type FileEntry, Uint8ArrayReader, ZipReader } from "@zip.js/zip.js/lib/zip-core-native.js";
import { InputError } from "../../model/errors.js";
import { checkSize, grouped, MOST_BYTES } from "../limits.js";

const MOST_ENTRIES = 10_000;

/** The files of a zip archive, by their paths in lower case. Each is unpacked only when it is called. */
export type Archive = Map<string, () => Promise<Uint8Array>>;

function damaged(error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new InputError("is a damaged zip archive: it may have been cut short. Save or download it again");
}

async function unpack(entry: FileEntry): Promise<Uint8Array> {
  if (entry.encrypted) throw new InputError("is protected by a password. Save it without one");
  const bytes = new Uint8Array(entry.uncompressedSize);
  let length = 0;
  // An entry that holds more than it declares overruns `bytes`, which ends the unpacking there.
  const write = (chunk: Uint8Array): void => {
    bytes.set(chunk, length);
    length += chunk.length;
  };
  await entry.getData(new WritableStream({ write })).catch((error: unknown) => Promise.reject(damaged(error)));
  return bytes;
}

export async function openArchive(bytes: Uint8Array): Promise<Archive> {
  const reader = new ZipReader(new Uint8ArrayReader(bytes), { useWebWorkers: false, checkCrc32: true });
  const archive: Archive = new Map();
  let unpackedBytes = 0;
  let entries = 0;
  try {
    for await (const entry of reader.getEntriesGenerator()) {
      if (++entries > MOST_ENTRIES) throw new InputError(`holds more than ${grouped(MOST_ENTRIES)} files, the limit`);
      unpackedBytes += entry.uncompressedSize;
      if (!entry.directory) archive.set(entry.filename.replaceAll("\\", "/").toLowerCase(), () => unpack(entry));
    }
  } catch (error) {
    throw damaged(error);
  }
  checkSize(unpackedBytes, MOST_BYTES, "unpacks to");
  return archive;
}
