import type { Plan } from "../../plan/types.js";
import { guessedStartWarning } from "../../plan/warnings.js";
import { isGeographic } from "../../scenario/types.js";

/** What a pilot must know, and a mission file has no place to say. */
export function missionWarnings({ scenario, flights }: Plan): string[] {
  if (!isGeographic(scenario) || flights.length === 0) return [];
  return [
    guessedStartWarning(scenario),
    scenario.uav.batteryWh === null && "The plan assumes a battery that never runs out. To fly it, set uav.batteryWh.",
    !scenario.mission.returnToStart &&
      "Each flight lands at its last stop, whatever is there. To land at the start, set mission.returnToStart=true.",
    flights.some(({ uav }) => uav !== flights[0].uav) &&
      "The drones share one take-off point and one height. Keeping them apart is up to their pilots.",
  ].filter((text) => typeof text === "string");
}
