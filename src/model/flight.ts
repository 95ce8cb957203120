import type { Point, Uav } from "./types.js";
import { SECONDS_PER_HOUR } from "./units.js";

export function distanceM(a: Point, b: Point): number {
  const dx = a.x - b.x;
  const dy = a.y - b.y;
  return Math.sqrt(dx * dx + dy * dy);
}

/** Propulsion power of a 2 kg rotorcraft in level flight (Zeng, Xu and Zhang, 2019). */
export function rotorPowerW(speedMps: number): number {
  const squared = (speedMps / 4.03) ** 2;
  const blades = 79.86 * (1 + (3 * speedMps ** 2) / 120 ** 2);
  const induced = 88.63 * Math.sqrt(Math.sqrt(1 + squared ** 2 / 4) - squared / 2);
  const drag = 0.5 * 0.6 * 1.225 * 0.05 * 0.503 * speedMps ** 3;
  return blades + induced + drag;
}

/** Seconds to fly a leg from rest to rest. A short leg never reaches cruise speed. */
export function legS(uav: Uav, metres: number): number {
  const { speedMps: v, accelMps2: a } = uav;
  return metres < (v * v) / a ? 2 * Math.sqrt(metres / a) : metres / v + v / a;
}

export function legWh(uav: Uav, metres: number): number {
  const totalS = legS(uav, metres);
  const rampS = Math.min(totalS, (2 * uav.speedMps) / uav.accelMps2);
  const rampW = Math.max(uav.hoverPowerW, uav.cruisePowerW);
  return (uav.cruisePowerW * (totalS - rampS) + rampW * rampS) / SECONDS_PER_HOUR;
}

/** Seconds of climb and descent in one flight, together. */
export function verticalS(uav: Uav): number {
  return uav.climbMps ? (2 * uav.altitudeM) / uav.climbMps : 0;
}

export function verticalWh(uav: Uav): number {
  return (uav.hoverPowerW * verticalS(uav)) / SECONDS_PER_HOUR;
}

/** Energy of hovering with the radio on. */
export function serviceWh(uav: Uav, radioW: number, seconds: number): number {
  return ((uav.hoverPowerW + radioW) * seconds) / SECONDS_PER_HOUR;
}

/** What one flight may use. Infinite without a battery limit. */
export function usableWh(uav: Uav): number {
  return uav.batteryWh === null ? Number.POSITIVE_INFINITY : uav.batteryWh * (1 - uav.reserve);
}

/** A hold as an autopilot flies it: rounded up to whole seconds, float noise aside. */
export function wholeHoldS(seconds: number): number {
  return seconds > 0 ? Math.max(1, Math.ceil(seconds - 1e-7)) : 0;
}
