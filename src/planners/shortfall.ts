// Why a scenario cannot be served, and what would be enough.
import { gain, rangeM } from "../model/channel.js";
import { distanceM, legS, legWh, serviceWh, usableWh, verticalS, verticalWh } from "../model/flight.js";
import type { Access } from "../model/types.js";
import { toDb } from "../model/units.js";
import { counted, figure, roundUp } from "../model/words.js";
import { InfeasibleError, type Remedy } from "../plan/diagnosis.js";
import type { Unserved } from "../plan/types.js";
import { isGeographic, type Scenario, type User } from "../scenario/types.js";
import { leastMissionS } from "./bound/index.js";
import { bestSolo } from "./solo.js";

/** A user that no flight can serve, even one made for it alone. */
export interface Unreachable extends Unserved {
  proved: boolean;
  remedy: Remedy & { value: number };
}

function outOfSinr(scenario: Scenario, user: User): Unreachable | undefined {
  const { radio, uav } = scenario;
  const overhead = gain(radio, uav.altitudeM, 0);
  if (radio.powerW * overhead >= user.minSinr) return undefined;
  const value = roundUp((user.minSinr / overhead) * (1 + 1e-9));
  const reason =
    `SINR out of reach: it needs ${figure(toDb(user.minSinr))} dB and gets ` +
    `${figure(toDb(radio.powerW * overhead))} dB with the drone overhead; ${value} W would be enough`;
  return { id: user.id, reason, proved: true, remedy: { key: "radio.powerW", value } };
}

function outOfBattery(scenario: Scenario, user: User, reachM: number): Unreachable | undefined {
  const { radio, uav, mission } = scenario;
  const legs = mission.returnToStart ? 2 : 1;
  const energyWh = (flownM: number, holdS: number): number =>
    verticalWh(uav) + legs * legWh(uav, flownM) + serviceWh(uav, radio.powerW, holdS);
  const solo = bestSolo(scenario, user, reachM, energyWh, usableWh(uav));
  if (solo.cost <= usableWh(uav)) return undefined;
  const value = roundUp((solo.cost / (1 - uav.reserve)) * (1 + 1e-3));
  const reason =
    `out of range on one battery: it is ${figure(distanceM(scenario.start, user) / 1000)} km from the start, and a flight ` +
    `for it alone needs ${roundUp(solo.cost)} Wh of the ${figure(usableWh(uav))} Wh usable; a ${value} Wh battery would be enough`;
  return { id: user.id, reason, proved: solo.floor > usableWh(uav), remedy: { key: "uav.batteryWh", value } };
}

/** The users that are out of SINR or out of battery range, under NOMA. */
export function unreachableUsers(scenario: Scenario): Unreachable[] {
  const { radio, uav } = scenario;
  const ranges = new Map<number, number>();
  return scenario.users.flatMap((user) => {
    const unheard = outOfSinr(scenario, user);
    if (unheard || uav.batteryWh === null) return unheard ?? [];
    const reachM = ranges.get(user.minSinr) ?? rangeM(radio, uav.altitudeM, user.minSinr);
    ranges.set(user.minSinr, reachM);
    return outOfBattery(scenario, user, reachM) ?? [];
  });
}

export function unreachableError(scenario: Scenario, unreachable: readonly Unreachable[]): InfeasibleError {
  const enough = new Map<string, number>();
  for (const { remedy } of unreachable) enough.set(remedy.key, Math.max(enough.get(remedy.key) ?? 0, remedy.value));
  return new InfeasibleError({
    proved: unreachable.some(({ proved }) => proved),
    message: `${unreachable.length} of ${counted(scenario.users.length, "user")} cannot be served by any flight.`,
    users: unreachable.map(({ id, reason }) => ({ id, reason })),
    remedies: [...enough].map(([key, value]) => ({ key, value })),
  });
}

/** The users that a flight of their own could not serve by the deadline. */
export function lateUsers(scenario: Scenario): Unserved[] {
  const { radio, uav, mission } = scenario;
  const hasS = mission.durationS ?? Number.POSITIVE_INFINITY;
  const legs = mission.returnToStart ? 2 : 1;
  const seconds = (flownM: number, holdS: number): number => verticalS(uav) + legs * legS(uav, flownM) + holdS;
  return scenario.users.flatMap((user) => {
    const solo = bestSolo(scenario, user, rangeM(radio, uav.altitudeM, user.minSinr), seconds, hasS);
    const reason = `not enough time: a flight for it alone takes ${roundUp(solo.cost)} s, and the mission has ${hasS} s`;
    return solo.cost > hasS ? [{ id: user.id, reason }] : [];
  });
}

/** The error for a method whose quickest plan takes `neededS`, which is past the deadline. */
export function deadlineError(scenario: Scenario, access: Access, neededS: number): InfeasibleError {
  const hasS = scenario.mission.durationS ?? Number.POSITIVE_INFINITY;
  const floorS = leastMissionS(scenario, access);
  const value = roundUp(neededS * (1 + 1e-6));
  const proved = floorS > hasS * (1 + 1e-6);
  const whole = isGeographic(scenario) ? " with its holds in whole seconds" : "";
  const proof = proved ? ` No plan can take less than ${Math.floor(floorS * 10) / 10} s.` : "";
  return new InfeasibleError({
    proved,
    message: `Not enough time: the mission needs ${value} s${whole}, has ${hasS} s.${proof}`,
    users: access === "noma" ? lateUsers(scenario) : [],
    remedies: [{ key: "mission.durationS", value }],
  });
}
