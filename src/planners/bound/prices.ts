import { legS, legWh, verticalS, verticalWh } from "../../model/flight.js";
import { SECONDS_PER_HOUR } from "../../model/units.js";
import type { Limits } from "./limits.js";

/** What flying costs, in time or in energy, with a second of service as the unit of both. */
export interface Prices {
  /** At cruise speed. */
  perM: number;
  /** A leg from rest to rest. What it costs beyond `perM` is concave and never falls. */
  leg: (metres: number) => number;
  vertical: number;
}

export function timePrices({ uav }: Limits): Prices {
  return { perM: 1 / uav.speedMps, leg: (metres) => legS(uav, metres), vertical: verticalS(uav) };
}

export function energyPrices({ uav, holdWh }: Limits): Prices {
  return {
    perM: uav.cruisePowerW / uav.speedMps / SECONDS_PER_HOUR / holdWh,
    leg: (metres) => legWh(uav, metres) / holdWh,
    vertical: verticalWh(uav) / holdWh,
  };
}

/** The least that the legs cost of a flight that gets `metres` from the start. */
export function tripCost({ closed }: Limits, prices: Prices, metres: number): number {
  return (closed ? 2 : 1) * prices.leg(Math.max(0, metres));
}
