// The two ways in for a file: the browser's chooser, and a drop anywhere on the page.
import { signal } from "@preact/signals";

type Taker = (files: File[]) => unknown;

/** Whether files are being held over the page. */
export const hovering = signal(false);

export function chooseFiles(take: Taker): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.addEventListener("change", () => take([...(input.files ?? [])]));
  input.click();
}

export function acceptDrops(take: Taker): void {
  const hasFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    hovering.value = true;
  });
  addEventListener("dragleave", ({ relatedTarget }) => {
    if (!relatedTarget) hovering.value = false;
  });
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    hovering.value = false;
    take([...(event.dataTransfer?.files ?? [])]);
  });
}
