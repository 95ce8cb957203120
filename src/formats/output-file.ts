/** A file to write or download. `name` is relative, with forward slashes. */
export interface OutputFile {
  name: string;
  content: string | Uint8Array;
}

export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
