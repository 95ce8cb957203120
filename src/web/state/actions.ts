// Edits that more than one part of the page can make.
import { batch } from "@preact/signals";
import { printable } from "../../formats/escape.js";
import { counted } from "../../model/words.js";
import { MOST_USERS } from "../../scenario/types.js";
import { editSketch, notify, START, selected, sketch, type Target } from "./store.js";
import { type Place, withUserAdded, withUserChanged, withUsersRemoved } from "./work.js";

export function addUser(place: Place): void {
  if (sketch.value.users.length >= MOST_USERS) {
    notify(`A scenario has at most ${MOST_USERS} users.`);
    return;
  }
  editSketch((old) => withUserAdded(old, place));
}

export function moveTo(target: Target, place: Place, gesture?: unknown): void {
  editSketch(
    (old) =>
      target === START ? { ...old, start: place } : withUserChanged(old, target, (user) => ({ ...user, ...place })),
    gesture,
  );
}

export function removeUsers(ids: readonly string[]): void {
  batch(() => {
    editSketch((old) => withUsersRemoved(old, new Set(ids)));
    selected.value = undefined;
    notify(`Removed ${ids.length === 1 ? printable(ids[0]) : counted(ids.length, "user")}. Undo reverses that.`);
  });
}
