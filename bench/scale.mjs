// The joint planner on 200, 2,000 and 20,000 users, spread evenly at one density.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { planned, printTable } from "./support.mjs";

const USERS_PER_KM2 = 20;
const SETTINGS = {
  "urban, one flight": { preset: "field", radio: { channel: "urban", maxGroupSize: 4 }, uav: { batteryWh: null } },
  "four drones, 300 Wh": { preset: "field", uav: { count: 4, batteryWh: 300 } },
};

function users(count) {
  const random = xoroshiro128plus(count);
  random.jump();
  const coordinate = () => ((random.next() >>> 0) / 2 ** 32 - 0.5) * 1000 * Math.sqrt(count / USERS_PER_KM2);
  return Array.from({ length: count }, () => ({ x: coordinate(), y: coordinate() }));
}

const folder = mkdtempSync(join(tmpdir(), "hoverplan-bench-"));
const rows = Object.entries(SETTINGS).flatMap(([name, settings]) => {
  let before;
  return [200, 2000, 20_000].map((count) => {
    const path = join(folder, "scenario.json");
    writeFileSync(path, JSON.stringify({ ...settings, users: users(count) }));
    const { seconds, peakMB, flights, totals } = planned(path);
    const growth = before ? (seconds / before).toFixed(1) : "";
    before = seconds;
    return [name, count, flights.length, Math.round(totals.missionS), seconds.toFixed(1), growth, Math.round(peakMB)];
  });
});
rmSync(folder, { recursive: true });
printTable(["scenario", "users", "flights", "mission, s", "seconds", "times the row above", "peak MB"], rows);
