// Valid plans made by rule, not by search, so that tests of the outputs do not move when a planner improves.
import { evaluate } from "../../src/plan/evaluate.js";
import { openPlan } from "../../src/planners/finish.js";
import { resolveScenario } from "../../src/scenario/resolve.js";

const chunks = (list, size) =>
  Array.from({ length: Math.ceil(list.length / size) }, (_, i) => list.slice(i * size, (i + 1) * size));

/** A stop right over the first of the users, who are served as one group for just long enough. */
function stopFor(scenario, users) {
  const [{ x, y }] = users;
  const nearestFirst = users.toSorted((a, b) => Math.hypot(a.x - x, a.y - y) - Math.hypot(b.x - x, b.y - y));
  const shares = users.map((_, rank) => 4 ** rank);
  const unitW = scenario.radio.powerW / shares.reduce((a, b) => a + b);
  const group = { durationS: 1, users: nearestFirst.map(({ id }, rank) => ({ id, powerW: unitW * shares[rank] })) };
  const stop = { x, y, groups: [group] };
  const { totals } = evaluate({ ...scenario, users }, { access: "noma", flights: [{ uav: 0, stops: [stop] }] });
  group.durationS = 1.001 / totals.minDemandRatio;
  return stop;
}

/**
 * The plan file that visits the users in the order given: `groupSize` at a stop, `stopsPerFlight` in a flight,
 * the drones in turn. The last `unserved` users are left out.
 */
export function plainDecisions(input, { groupSize = 1, stopsPerFlight = 1e9, unserved = 0 } = {}) {
  const scenario = resolveScenario(input);
  const served = scenario.users.slice(0, scenario.users.length - unserved);
  const stops = chunks(served, groupSize).map((users) => stopFor(scenario, users));
  return {
    method: "plain",
    scenario,
    flights: chunks(stops, stopsPerFlight).map((own, f) => ({ uav: f % scenario.uav.count, stops: own })),
    unserved: scenario.users.slice(served.length).map(({ id }) => ({ id, reason: "out of range" })),
  };
}

export const plainPlan = (input, shape?) => openPlan(plainDecisions(input, shape));

/** Three pairs of users round a start, each pair about 1.3 km out. */
export function townAround(lat, lon, settings = {}) {
  const offsets = [
    [0.01, 0.008],
    [0.0104, 0.0085],
    [-0.004, 0.014],
    [-0.0045, 0.0143],
    [-0.008, -0.011],
    [-0.0083, -0.0115],
  ];
  const users = offsets.map(([north, east], i) => ({
    id: `site ${i + 1}`,
    lat: lat + north,
    lon: ((lon + east + 540) % 360) - 180,
  }));
  return { start: { lat, lon }, users, ...settings };
}

/** Starts that have caught out other programs: `[name, lat, lon]`. */
export const PLACES = [
  ["in Japan", 37.04, 136.97],
  ["south and west", -33.45, -70.66],
  ["just west of the antimeridian", -16.8, 179.995],
  ["just east of the antimeridian", 65.1, -179.995],
  ["on the antimeridian", -16.8, 180],
  ["by the equator and Greenwich", -0.002, 0.003],
  ["in the high Arctic", 82.5, -62.3],
];
