import { inputError } from "../model/errors.js";
import { rotorPowerW } from "../model/flight.js";
import type { Radio, Uav } from "../model/types.js";
import { friisGainDb, fromDb, mbToBitsPerHz, thermalNoiseDbm } from "../model/units.js";
import { placeUsers } from "./positions.js";
import * as presets from "./presets.js";
import { parseScenario, TWIN_KEYS } from "./schema.js";
import type { Mission, Preset, Scenario, ScenarioInput, Service, ServiceInput, UserInput } from "./types.js";

/** Null is a value ("no limit"); only a missing key takes the default. */
const given = <T>(value: T | undefined, fallback: T): T => (value === undefined ? fallback : value);

function refuseTwins(path: string, values: object): void {
  const has = (key: string): boolean => (values as Record<string, unknown>)[key] !== undefined;
  for (const [first, second] of TWIN_KEYS) {
    if (has(first) && has(second)) {
      throw inputError([{ path: `${path}.${second}`, message: `says the same as ${first}. Keep one of the two` }]);
    }
  }
}

function resolveRadio(preset: Preset, radio: ScenarioInput["radio"] = {}): Radio {
  refuseTwins("radio", radio);
  const defaults = presets.DEFAULTS[preset].radio;
  const bandwidthHz = radio.bandwidthHz ?? defaults.bandwidthHz;
  const carrierHz = radio.carrierHz ?? (preset === "field" ? presets.FIELD_CARRIER_HZ : undefined);
  return {
    powerW: radio.powerW ?? defaults.powerW,
    bandwidthHz,
    noiseDbm: radio.noiseDbm ?? (preset === "field" ? thermalNoiseDbm(bandwidthHz) : presets.PAPER_NOISE_DBM),
    refGainDb: radio.refGainDb ?? (carrierHz ? friisGainDb(carrierHz) : presets.PAPER_REF_GAIN_DB),
    channel: radio.channel ?? defaults.channel,
    minElevationDeg: radio.minElevationDeg ?? 0,
    maxGroupSize: given(radio.maxGroupSize, defaults.maxGroupSize),
    subbandNoise: radio.subbandNoise ?? "scaled",
  };
}

function resolveUav(preset: Preset, uav: ScenarioInput["uav"] = {}): Uav {
  const defaults = presets.DEFAULTS[preset].uav;
  const speedMps = uav.speedMps ?? defaults.speedMps;
  return {
    altitudeM: uav.altitudeM ?? defaults.altitudeM,
    speedMps,
    accelMps2: uav.accelMps2 ?? defaults.accelMps2,
    climbMps: given(uav.climbMps, defaults.climbMps),
    hoverPowerW: uav.hoverPowerW ?? rotorPowerW(0),
    cruisePowerW: uav.cruisePowerW ?? rotorPowerW(speedMps),
    batteryWh: given(uav.batteryWh, defaults.batteryWh),
    reserve: uav.reserve ?? defaults.reserve,
    swapS: uav.swapS ?? defaults.swapS,
    count: uav.count ?? 1,
  };
}

function resolveMission(preset: Preset, mission: ScenarioInput["mission"] = {}): Mission {
  const durationS = mission.durationS ?? null;
  const objective = mission.objective ?? (durationS === null ? "time" : "throughput");
  if (durationS === null && (objective === "throughput" || objective === "fairness")) {
    const message = `is needed by the objective "${objective}". Give the seconds available (--duration), or use the objective "time"`;
    throw inputError([{ path: "mission.durationS", message }]);
  }
  return { durationS, objective, returnToStart: mission.returnToStart ?? presets.DEFAULTS[preset].returnToStart };
}

function resolveService(path: string, own: ServiceInput, fallback: Service, bandwidthHz: number): Service {
  refuseTwins(path, own);
  const { demandMB, minSinrDb } = own;
  return {
    demandBitsPerHz:
      own.demandBitsPerHz ?? (demandMB ? mbToBitsPerHz(demandMB, bandwidthHz) : fallback.demandBitsPerHz),
    minSinr: own.minSinr ?? (minSinrDb === undefined ? fallback.minSinr : fromDb(minSinrDb)),
  };
}

function resolveIds(users: readonly UserInput[]): string[] {
  const taken = new Map<string, number>();
  users.forEach(({ id }, index) => {
    if (id === undefined) return;
    const first = taken.get(String(id));
    if (first !== undefined) {
      const message = `${JSON.stringify(id)} is also the id of users[${first}]. Give each user its own`;
      throw inputError([{ path: `users[${index}].id`, message }]);
    }
    taken.set(String(id), index);
  });
  return users.map(({ id }, index) => {
    if (id !== undefined) return String(id);
    let made = `u${index + 1}`;
    for (let copy = 2; taken.has(made); copy++) made = `u${index + 1}-${copy}`;
    return made;
  });
}

function fillIn(data: unknown, keepMetres: boolean): Scenario {
  const input = parseScenario(data);
  const { start, positions } = placeUsers(input, keepMetres);
  const preset = input.preset ?? (start.lat === undefined ? "paper" : "field");
  const radio = resolveRadio(preset, input.radio);
  const demandBitsPerHz =
    preset === "field" ? mbToBitsPerHz(presets.FIELD_DEMAND_MB, radio.bandwidthHz) : presets.PAPER_DEMAND_BITS_PER_HZ;
  const service = resolveService("service", input.service ?? {}, { demandBitsPerHz, minSinr: 1 }, radio.bandwidthHz);
  const users = resolveIds(input.users).map((id, index) => {
    const user = input.users[index];
    const own = resolveService(`users[${index}]`, user, service, radio.bandwidthHz);
    const demand = own.demandBitsPerHz * (user.demandScale ?? 1);
    return { id, ...positions[index], demandBitsPerHz: demand, minSinr: own.minSinr };
  });
  const uav = resolveUav(preset, input.uav);
  return { version: 1, preset, start, service, radio, uav, mission: resolveMission(preset, input.mission), users };
}

/** Checks a scenario and fills in every default. Throws an `InputError` that names the key at fault. */
export function resolveScenario(input: ScenarioInput): Scenario {
  return fillIn(input, false);
}

/** As `resolveScenario`, for the scenario of a plan: its metres stand as written, since its stops are in them. */
export function resolveScenarioOfPlan(data: unknown): Scenario {
  return fillIn(data, true);
}
