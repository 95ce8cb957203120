// What the plan assumed, and what its model leaves out.
import { type Content, markup } from "../formats/markup.js";
import { numberText, percentText, unitsOf } from "../formats/units.js";
import { toDb } from "../model/units.js";
import type { Plan } from "../plan/types.js";
import type { Scenario } from "../scenario/types.js";
import { GOALS } from "./facts.js";

type Setting = [name: string, value: string];

/** A setting as it was given, without the noise of a computed default. */
const given = (value: number, unit: string): string => `${Number(value.toPrecision(5))} ${unit}`;

function rangeText(values: readonly number[], text: (value: number) => string): string {
  const least = text(values.reduce((a, b) => Math.min(a, b)));
  const most = text(values.reduce((a, b) => Math.max(a, b)));
  return least === most ? least : `${least} to ${most}`;
}

function missionSettings({ scenario, method, seed }: Plan): Setting[] {
  const { start, mission, users } = scenario;
  const { time, data } = unitsOf(scenario);
  const place = start.lat === undefined ? `${start.x}, ${start.y} m` : `${start.lat}, ${start.lon}`;
  const sinrText = (sinr: number): string => (sinr > 0 ? `${numberText(toDb(sinr))} dB` : "none");
  return [
    ["Preset", scenario.preset],
    ["Objective", GOALS[mission.objective]],
    ["Method", `${method}, seed ${seed}`],
    ["Deadline", mission.durationS === null ? "none" : time.text(mission.durationS)],
    ["Start", start.guessed ? `${place} (a guess)` : place],
    ["Flights end", mission.returnToStart ? "at the start" : "at the last stop"],
    [
      "Demand",
      rangeText(
        users.map((user) => user.demandBitsPerHz),
        data.text,
      ),
    ],
    [
      "Least SINR",
      rangeText(
        users.map((user) => user.minSinr),
        sinrText,
      ),
    ],
  ];
}

function radioSettings({ scenario: { radio }, access }: Plan): Setting[] {
  return [
    ["Access", access === "noma" ? "NOMA" : `OFDMA, ${radio.subbandNoise} noise`],
    ["Power", given(radio.powerW, "W")],
    ["Bandwidth", given(radio.bandwidthHz / 1e6, "MHz")],
    ["Noise", given(radio.noiseDbm, "dBm")],
    ["Gain at 1 m", given(radio.refGainDb, "dB")],
    ["Channel", radio.channel],
    ["Least elevation", given(radio.minElevationDeg, "degrees")],
    ["Largest group", `${radio.maxGroupSize ?? "no limit"}`],
  ];
}

function droneSettings({ uav }: Scenario): Setting[] {
  return [
    ["Drones", `${uav.count}`],
    ["Altitude", given(uav.altitudeM, "m")],
    ["Speed", given(uav.speedMps, "m/s")],
    ["Acceleration", given(uav.accelMps2, "m/s²")],
    ["Climb", uav.climbMps === null ? "not counted" : given(uav.climbMps, "m/s")],
    ["Hover, cruise", `${numberText(uav.hoverPowerW)} W, ${numberText(uav.cruisePowerW)} W`],
    [
      "Battery",
      uav.batteryWh === null ? "no limit" : `${given(uav.batteryWh, "Wh")}, ${percentText(uav.reserve)} reserve`,
    ],
    ["Battery swap", given(uav.swapS, "s")],
  ];
}

const definitions = (pairs: readonly Setting[]): Content =>
  markup`<dl>${pairs.map(([name, value]) => markup`<dt>${name}</dt><dd>${value}</dd>`)}</dl>`;

export function settingsBlock(plan: Plan): Content {
  const parts = { Mission: missionSettings(plan), Radio: radioSettings(plan), Drone: droneSettings(plan.scenario) };
  const blocks = Object.entries(parts).map(
    ([title, pairs]) => markup`<div><h3>${title}</h3>${definitions(pairs)}</div>\n`,
  );
  return markup`<div class="settings">${blocks}</div>`;
}

const LEFT_OUT: Setting[] = [
  [
    "Terrain",
    "The ground is flat, at the height of the start. Hills, masts and buildings may block a route or a link.",
  ],
  ["Wind", "The air is still. Wind, cold and an old battery all shorten a flight."],
  ["Airspace", "Routes are straight lines. Nothing checks restricted zones, height limits or other aircraft."],
  ["Backhaul", "The drone is taken to have all the data that it delivers."],
  [
    "Interference between drones",
    "Each drone is taken to have a channel of its own. Nothing keeps the drones apart in the air.",
  ],
];

export const LEFT_OUT_BLOCK: Content = markup`<div class="limits">${definitions(LEFT_OUT)}</div>`;
