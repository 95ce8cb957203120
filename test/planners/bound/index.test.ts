import { describe, expect, it } from "vitest";
import { bestPossible, leastMissionS } from "../../../src/planners/bound/index.js";
import { resolveScenario } from "../../../src/scenario/resolve.js";
import { OBJECTIVES } from "../../../src/scenario/types.js";

// At the paper's figures the SNR is 2e7 / (150^2 + r^2), and a long leg takes metres / 8 + 2 seconds.
const rateAt = (groundM) => Math.log2(1 + 2e7 / (150 ** 2 + groundM ** 2));
const TOP_RATE = rateAt(0);
const OVERHEAD_ONLY = { minElevationDeg: 90 };
// 0.1 Wh a second, with 100 s of climb and descent in each flight.
const CRAFT = { hoverPowerW: 360, cruisePowerW: 360, climbMps: 3, swapS: 60 };

const at = (...places) => places.map(([x, y]) => ({ x, y }));
const bound = (input, access = "noma") => bestPossible(resolveScenario(input), access);

function expectFloor(value, optimum, gap = 1e-4) {
  expect(value).toBeLessThanOrEqual(optimum);
  expect(value).toBeGreaterThan(optimum * (1 - gap));
}

const expectCeiling = (value, optimum, gap = 1e-4) => expectFloor(optimum, value, gap);

describe("bestPossible", () => {
  it("is exact for one user at the start", () => {
    const of = (objective) => bound({ users: at([0, 0]), uav: CRAFT, mission: { objective, durationS: 300 } });
    expectFloor(of("time"), 100 + 3 / TOP_RATE);
    expectFloor(of("energy"), 10 + (360.2 * 3) / TOP_RATE / 3600);
    expectCeiling(of("throughput"), 200 * TOP_RATE);
    expectCeiling(of("fairness"), (200 * TOP_RATE) / 3);
  });

  it("counts each leg and each ramp of a route round a square", () => {
    const square = { users: at([800, 0], [800, 800], [0, 800]), radio: OVERHEAD_ONLY };
    expectFloor(bound({ ...square, mission: { returnToStart: true } }), 4 * 102 + 9 / TOP_RATE);
    expectFloor(bound(square), 3 * 102 + 9 / TOP_RATE);
    expectCeiling(bound({ ...square, mission: { durationS: 406 } }), 100 * TOP_RATE, 1e-3);
    expectCeiling(bound({ ...square, mission: { durationS: 406, objective: "fairness" } }), (100 * TOP_RATE) / 9, 2e-3);
  });

  it("flies only to the edge of a user's range", () => {
    // At 45 degrees the range is the altitude: 800 m are left to fly.
    expectFloor(bound({ users: at([950, 0]), radio: { minElevationDeg: 45 } }), 102 + 3 / rateAt(150));
  });

  it("stays at the start where flying costs more than it saves", () => {
    expectFloor(bound({ users: at([1000, 0]) }), 3 / rateAt(1000));
  });

  it("knows that users served from afar have no strong user to share with", () => {
    // Equally weak users gain nothing from NOMA.
    expectFloor(bound({ users: at([1000, 0], [0, 1000], [-1000, 0]) }), 9 / rateAt(1000), 0.01);
  });

  describe("with users a kilometre to either side", () => {
    // A flight to one of them takes 100 + 2 * 127 s and its service, so 35.5 Wh. One flight to both takes 60.7 Wh.
    const flightS = 354 + 3 / TOP_RATE;
    const of = (uav, mission = {}) =>
      bound({
        users: at([1000, 0], [-1000, 0]),
        radio: OVERHEAD_ONLY,
        uav: { ...CRAFT, ...uav },
        mission: { returnToStart: true, ...mission },
      });

    it("flies once on a large battery", () => expectFloor(of({ batteryWh: 61 }), 100 + 506 + 6 / TOP_RATE));
    it("swaps a small battery", () => expectFloor(of({ batteryWh: 40 }), 2 * flightS + 60, 0.003));
    it("keeps the reserve", () => expectFloor(of({ batteryWh: 80, reserve: 0.5 }), 2 * flightS + 60, 0.003));
    it("pays for both climbs", () => expectFloor(of({ batteryWh: 40 }, { objective: "energy" }), 70.862, 0.003));
    it("sends a drone each way", () => expectFloor(of({ count: 2 }), flightS));
    it("gains nothing from a third drone", () => expectFloor(of({ count: 3 }), flightS));
  });

  it("adds up the service of users that cannot share the band", () => {
    const users = at([0, 0], [0, 0], [0, 0]);
    expectFloor(bound({ users, radio: { maxGroupSize: 1 } }), 9 / TOP_RATE);
  });

  it("charges the throughput for a far user's demand", () => {
    // With no sharing, the far user takes 3 / rateAt(2000) s from the one at the start.
    const input = { users: at([0, 0], [2000, 0]), radio: { maxGroupSize: 1 }, mission: { durationS: 100 } };
    expectCeiling(bound(input), 3 + (100 - 3 / rateAt(2000)) * TOP_RATE, 1e-3);
  });

  it("lets OFDMA reach farther only where its noise shrinks with the sub-band", () => {
    // An SINR of 1 reaches 4,470 m on the whole band, and 6,323 m on half of it.
    const of = (subbandNoise) => bound({ users: at([0, 0], [6000, 0]), radio: { subbandNoise } }, "ofdma");
    expect(of("full")).toBeGreaterThan((6000 - 4470) / 8);
    expect(of("scaled")).toBeLessThan(10);
  });

  it.each([
    ["an SINR out of reach", { service: { minSinr: 1e12 } }],
    ["no SINR limit", { service: { minSinr: 0 } }],
    ["a battery that cannot lift the drone", { uav: { ...CRAFT, batteryWh: 1 } }],
    ["a battery too small for the distance", { uav: { ...CRAFT, batteryWh: 11 }, radio: OVERHEAD_ONLY }],
    ["the least power", { radio: { powerW: Number.MIN_VALUE }, service: { minSinr: 0 } }],
    ["the least demand", { service: { demandBitsPerHz: Number.MIN_VALUE } }],
    ["the greatest gain", { radio: { powerW: 1e6, refGainDb: 100, noiseDbm: -250 }, uav: { altitudeM: 0.1 } }],
  ])("is a finite number with %s", (_, settings) => {
    for (const objective of OBJECTIVES) {
      const value = bound({
        users: at([900, 0], [0, 1e8], [0, 0]),
        ...settings,
        mission: { objective, durationS: 50 },
      });
      expect(value).toBeGreaterThanOrEqual(0);
      expect(value).toBeLessThan(Number.POSITIVE_INFINITY);
    }
  });
});

describe("leastMissionS", () => {
  it("ignores the objective and the deadline", () => {
    const scenario = resolveScenario({ users: at([800, 0]), radio: OVERHEAD_ONLY, mission: { durationS: 5 } });
    expectFloor(leastMissionS(scenario, "noma"), 102 + 3 / TOP_RATE);
  });
});
