import { gain } from "../../model/channel.js";
import type { Access } from "../../model/types.js";
import type { Scenario } from "../../scenario/types.js";

function bestRate({ radio, uav }: Scenario): number {
  return Math.log2(1 + radio.powerW * gain(radio, uav.altitudeM, 0));
}

function totalDemand({ users }: Scenario): number {
  return users.reduce((sum, user) => sum + user.demandBitsPerHz, 0);
}

/** No plan that serves every user ends sooner, whatever the objective and deadline. */
export function leastMissionS(scenario: Scenario, _access: Access): number {
  return totalDemand(scenario) / bestRate(scenario) / scenario.uav.count;
}

/** No plan that serves every user of the scenario beats this value of its objective. */
export function bestPossible(scenario: Scenario, access: Access): number {
  const { mission, uav } = scenario;
  const leastS = leastMissionS(scenario, access);
  if (mission.objective === "time") return leastS;
  if (mission.objective === "energy") return (leastS * uav.count * uav.hoverPowerW) / 3600;
  const durationS = mission.durationS ?? 0;
  return mission.objective === "fairness" ? durationS / leastS : durationS * uav.count * bestRate(scenario);
}
