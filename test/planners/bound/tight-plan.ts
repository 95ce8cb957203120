// A plan first, and then the scenario whose every limit that plan just breaks, within the verifier's tolerance.
import type { Random } from "../../../src/model/random.js";
import { evaluate, linksOf } from "../../../src/plan/evaluate.js";
import { logUniform, pick, wildScenario } from "./wild.js";

const HAIR = 1 + 0.99e-6;

function randomGroup(random: Random, { radio }, members, stop, seconds) {
  const steepness = pick(random, 1, logUniform(random, 1, 30));
  const away = ({ x, y }) => Math.hypot(x - stop.x, y - stop.y);
  const listed = random.next() < 0.9 ? members.toSorted((a, b) => away(a) - away(b)) : members;
  const total = listed.reduce((sum, _, n) => sum + steepness ** n, 0);
  const users = listed.map(({ id }, n) => ({ id, powerW: (HAIR * radio.powerW * steepness ** n) / total }));
  return { durationS: seconds * pick(random, 1, logUniform(random, 0.01, 100)), users };
}

/** Users lie in order round the start, and each stop is on the way to its first user: so the plans are often good. */
function randomFlights(random: Random, scenario) {
  const { start, uav, radio, mission } = scenario;
  const bearing = ({ x, y }) => Math.atan2(y - start.y, x - start.x);
  const waiting = scenario.users.toSorted((a, b) => bearing(a) - bearing(b));
  const seconds = logUniform(random, 0.01, 3000);
  const share = pick(random, 0, 1, random.next());
  const flights = [{ uav: 0, stops: [] }];
  while (waiting.length) {
    const members = waiting.splice(0, 1 + random.below(radio.maxGroupSize ?? 5));
    const stop = { x: start.x + share * (members[0].x - start.x), y: start.y + share * (members[0].y - start.y) };
    flights.at(-1).stops.push({ ...stop, groups: [randomGroup(random, scenario, members, stop, seconds)] });
    if (waiting.length && random.next() < 0.3 && (mission.returnToStart || flights.length < uav.count)) {
      flights.push({ uav: flights.length % uav.count, stops: [] });
    }
  }
  return flights;
}

export function tightPlan(random: Random, size) {
  const loose = wildScenario(random, size);
  const decisions = { access: pick(random, "noma", "noma", "ofdma"), flights: randomFlights(random, loose) };
  const { flights, totals } = evaluate(loose, decisions);
  const links = new Map(linksOf(flights).map((link) => [link.id, link]));
  const [sinrShare, demandShare] = [pick(random, HAIR, HAIR, 0.1, 0), pick(random, HAIR, HAIR, 0.3)];
  const users = loose.users.map((user) => ({
    ...user,
    minSinr: sinrShare * links.get(user.id).sinr,
    demandBitsPerHz: demandShare * links.get(user.id).deliveredBitsPerHz,
  }));
  const lowestDeg = Math.min(...[...links.values()].map((link) => link.elevationDeg));
  const batteryWh = Math.max(...flights.map((flight) => flight.energyWh)) / (1 - loose.uav.reserve) / HAIR;
  const scenario = {
    ...loose,
    users,
    radio: { ...loose.radio, minElevationDeg: pick(random, 0, Math.min(90, HAIR * lowestDeg)) },
    uav: { ...loose.uav, batteryWh: pick(random, null, batteryWh) },
    mission: { ...loose.mission, durationS: totals.missionS / HAIR },
  };
  return { ...decisions, scenario };
}
