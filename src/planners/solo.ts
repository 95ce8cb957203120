import { gain } from "../model/channel.js";
import { distanceM, wholeHoldS } from "../model/flight.js";
import { isGeographic, type Scenario, type User } from "../scenario/types.js";

/** The cheapest flight for one user: straight toward it, to a stop `groundM` short of it. */
export interface Solo {
  groundM: number;
  cost: number;
  /** No flight that serves the user costs less. */
  floor: number;
}

export const SOLO_SAMPLES = 256;

/**
 * `cost` prices a flight by the metres to its stop and the seconds held there, and must rise with both.
 * The search ends early at a cost of `enough`, and then gives no floor.
 */
export function bestSolo(
  scenario: Scenario,
  user: User,
  reachM: number,
  cost: (flownM: number, holdS: number) => number,
  enough = 0,
): Solo {
  const { radio, uav, start } = scenario;
  const awayM = distanceM(start, user);
  const farthestM = Math.max(0, Math.min(reachM, awayM));
  const whole = isGeographic(scenario);
  const best = { groundM: 0, cost: Number.POSITIVE_INFINITY, floor: Number.POSITIVE_INFINITY };
  let nearerHoldS: number | undefined;
  for (let sample = 0; sample <= SOLO_SAMPLES; sample++) {
    const groundM = farthestM * (sample / SOLO_SAMPLES) ** 2;
    const holdS = (user.demandBitsPerHz * Math.LN2) / Math.log1p(radio.powerW * gain(radio, uav.altitudeM, groundM));
    const here = cost(awayM - groundM, whole ? wholeHoldS(holdS) : holdS);
    if (here <= enough) return { groundM, cost: here, floor: 0 };
    if (here < best.cost) Object.assign(best, { groundM, cost: here });
    // Between two samples the flight is no shorter than at this one, and the hold no shorter than at the last.
    best.floor = Math.min(best.floor, cost(awayM - groundM, nearerHoldS ?? holdS));
    nearerHoldS = holdS;
  }
  return best;
}
