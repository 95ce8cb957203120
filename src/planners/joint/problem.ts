// A scenario as the search reads it: flat arrays, and energy counted in seconds of hovering ("drain").
import { excessLoss, rangeM, referenceGain } from "../../model/channel.js";
import { serviceWh, usableWh, verticalS, verticalWh, wholeHoldS } from "../../model/flight.js";
import type { Channel } from "../../model/types.js";
import { toDegrees } from "../../model/units.js";
import { isGeographic, type Scenario } from "../../scenario/types.js";

/** Larger groups gain next to nothing, even with no SINR limit. */
const LARGEST_GROUP = 32;
/** Stands in for an unlimited range, and keeps the geometry finite. */
const FARTHEST_M = 1e9;
const TABLE_STEPS = 8192;
/** More than the error of interpolation, so that the table never flatters a link. */
const TABLE_MARGIN = 1 + 2e-5;

const lossTables = new Map<Channel, Float64Array>();

/** Excess loss against ground distance / (ground distance + altitude). */
function lossTable(channel: Channel): Float64Array {
  const lossAt = (step: number): number => excessLoss(channel, toDegrees(Math.atan2(TABLE_STEPS - step, step)));
  const table =
    lossTables.get(channel) ?? new Float64Array(TABLE_STEPS + 2).map((_, step) => TABLE_MARGIN * lossAt(step));
  lossTables.set(channel, table);
  return table;
}

export class Problem {
  readonly size: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly demand: Float64Array;
  readonly minSinr: Float64Array;
  /** The farthest that a stop may be from each user. */
  readonly reachM: Float64Array;
  /** A hair less than `reachM`: a stop put at this distance is in reach whatever the rounding. */
  readonly aimM: Float64Array;
  readonly powerW: number;
  readonly largestGroup: number;
  readonly altitudeM: number;
  readonly closed: boolean;
  /** Whether the limits must hold with each stop's hold in whole seconds. */
  readonly whole: boolean;
  readonly drones: number;
  /** Whether a drone has both the means and a reason to fly more than once. */
  readonly relaunches: boolean;
  readonly deadlineS: number;
  readonly swapS: number;
  readonly verticalS: number;
  readonly verticalDrain: number;
  /** What a battery has for legs and holds, once the climb and descent are paid. */
  readonly batteryDrain: number;
  readonly whPerDrain: number;
  readonly cruiseDrain: number;
  readonly paceSPerM: number;
  /** What braking and starting again add to a long leg. */
  readonly stopS: number;
  private readonly accelMps2: number;
  private readonly rampsM: number;
  private readonly rampDrain: number;
  private readonly noisePerM2: number;
  private readonly losses: Float64Array | null;
  /** Filled as it is used. */
  private readonly rates = new Float64Array(TABLE_STEPS + 2);

  constructor(readonly scenario: Scenario) {
    const { users, radio, uav, mission } = scenario;
    const ranges = new Map<number, number>();
    for (const { minSinr } of users) {
      if (!ranges.has(minSinr)) ranges.set(minSinr, Math.min(FARTHEST_M, rangeM(radio, uav.altitudeM, minSinr)));
    }
    this.size = users.length;
    this.x = Float64Array.from(users, (user) => user.x);
    this.y = Float64Array.from(users, (user) => user.y);
    this.demand = Float64Array.from(users, (user) => user.demandBitsPerHz);
    this.minSinr = Float64Array.from(users, (user) => user.minSinr);
    this.reachM = this.minSinr.map((minSinr) => ranges.get(minSinr) as number);
    this.aimM = this.reachM.map((reachM) => Math.max(0, reachM * (1 - 1e-9) - 1e-6));
    this.powerW = radio.powerW;
    this.largestGroup = Math.min(radio.maxGroupSize ?? LARGEST_GROUP, LARGEST_GROUP);
    this.altitudeM = uav.altitudeM;
    this.closed = mission.returnToStart;
    this.whole = isGeographic(scenario);
    this.drones = Math.min(uav.count, users.length);
    this.relaunches = this.closed && uav.batteryWh !== null;
    this.deadlineS = mission.durationS ?? Number.POSITIVE_INFINITY;
    this.swapS = uav.swapS;
    this.whPerDrain = serviceWh(uav, radio.powerW, 1);
    this.verticalS = verticalS(uav);
    this.verticalDrain = verticalWh(uav) / this.whPerDrain;
    this.batteryDrain = usableWh(uav) / this.whPerDrain - this.verticalDrain;
    this.cruiseDrain = uav.cruisePowerW / (uav.hoverPowerW + radio.powerW);
    this.rampDrain = Math.max(uav.cruisePowerW, uav.hoverPowerW) / (uav.hoverPowerW + radio.powerW);
    this.paceSPerM = 1 / uav.speedMps;
    this.stopS = uav.speedMps / uav.accelMps2;
    this.accelMps2 = uav.accelMps2;
    this.rampsM = uav.speedMps * this.stopS;
    this.noisePerM2 = 1 / referenceGain(radio);
    this.losses = radio.channel === "free-space" ? null : lossTable(radio.channel);
  }

  /** 1 / gain at a squared ground distance. Exact in free space, and never too low. */
  noiseW(squaredM: number): number {
    const { altitudeM, losses } = this;
    const freeSpace = (squaredM + altitudeM * altitudeM) * this.noisePerM2;
    if (losses === null) return freeSpace;
    const groundM = Math.sqrt(squaredM);
    const place = (TABLE_STEPS * groundM) / (groundM + altitudeM);
    const step = place | 0;
    return freeSpace * (losses[step] + (place - step) * (losses[step + 1] - losses[step]));
  }

  /** The rate of a user alone on the band. */
  rate(squaredM: number): number {
    return Math.log1p(this.powerW / this.noiseW(squaredM)) * Math.LOG2E;
  }

  /** `rate` from a table: good enough to choose by, and several times quicker. */
  roughRate(squaredM: number): number {
    const { rates } = this;
    const groundM = Math.sqrt(squaredM);
    const place = (TABLE_STEPS * groundM) / (groundM + this.altitudeM);
    const step = place | 0;
    if (step > 0.98 * TABLE_STEPS) return this.rate(squaredM);
    if (rates[step] === 0 || rates[step + 1] === 0) this.fillRates(step);
    return rates[step] + (place - step) * (rates[step + 1] - rates[step]);
  }

  squaredM(user: number, x: number, y: number): number {
    const dx = this.x[user] - x;
    const dy = this.y[user] - y;
    return dx * dx + dy * dy;
  }

  reaches(user: number, squaredM: number): boolean {
    return squaredM <= this.reachM[user] * this.reachM[user];
  }

  legS(metres: number): number {
    return metres < this.rampsM ? 2 * Math.sqrt(metres / this.accelMps2) : metres * this.paceSPerM + this.stopS;
  }

  /** The seconds that one more metre adds to a leg. */
  legSlope(metres: number): number {
    return metres < this.rampsM ? 1 / Math.sqrt(metres * this.accelMps2) : this.paceSPerM;
  }

  legDrain(legS: number): number {
    const rampS = Math.min(legS, 2 * this.stopS);
    return this.rampDrain * rampS + this.cruiseDrain * (legS - rampS);
  }

  flownS(holdS: number): number {
    return this.whole ? wholeHoldS(holdS) : holdS;
  }

  private fillRates(step: number): void {
    for (const at of [step, step + 1]) this.rates[at] = this.rate(((this.altitudeM * at) / (TABLE_STEPS - at)) ** 2);
  }
}

/** Math.hypot guards against overflow, and is many times slower. */
export function length(dx: number, dy: number): number {
  return Math.sqrt(dx * dx + dy * dy);
}
