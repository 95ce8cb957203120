// The time on the timeline, and the drones at that time.
import { computed, effect, signal } from "@preact/signals";
import { shownPlan } from "../state/planning.js";
import { droneAt, tracksOf } from "./playback.js";

export const timeS = signal(0);
export const playing = signal(false);
/** How long the whole mission takes to play. */
export const playS = signal(30);
export const missionS = computed(() => shownPlan.value?.totals.missionS ?? 0);
export const tracks = computed(() => (shownPlan.value ? tracksOf(shownPlan.value) : []));

/** A state for each track, or none while the timeline is at its beginning. */
export const drones = computed(() => {
  const uav = shownPlan.value?.scenario.uav;
  return uav && timeS.value > 0 ? tracks.value.map((track) => droneAt(uav, track, timeS.value)) : [];
});

export function togglePlaying(): void {
  if (timeS.value >= missionS.value) timeS.value = 0;
  playing.value = !playing.value;
}

export function keepTime(): void {
  effect(() => {
    if (missionS.value > 0 && timeS.peek() <= missionS.value) return;
    timeS.value = 0;
    playing.value = false;
  });
  effect(() => {
    if (!playing.value) return;
    let lastMs: number | undefined;
    let frame = requestAnimationFrame(function tick(nowMs) {
      const share = (nowMs - (lastMs ?? nowMs)) / 1000 / playS.value;
      lastMs = nowMs;
      frame = requestAnimationFrame(tick);
      timeS.value = Math.min(missionS.value, timeS.value + share * missionS.value);
      if (timeS.value >= missionS.value) playing.value = false;
    });
    return () => cancelAnimationFrame(frame);
  });
}
