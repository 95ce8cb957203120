// Branch and bound over the flights and the order of the users that matter most: "Orders" in docs/bound.md.
import { Chain } from "./chain.js";
import { type Disc, givenM } from "./discs.js";
import { type Limits, totalNats } from "./limits.js";
import { energyPrices } from "./prices.js";

const FIRST_ROUNDS = 6;
const LATER_ROUNDS = 24;
/** A user that would add less than this share is not worth a branch. */
const NEGLIGIBLE = 1e-3;

/** Every plan that serves these users in these flights and orders. */
interface Branch {
  floorS: number;
  /** The flight that changed last comes first. */
  chains: Chain[];
  polished: boolean;
}

/** The user that the branch's flights serve worst, if any would add more than `leastS`. */
function worstServed(discs: readonly Disc[], chains: readonly Chain[], perM: number, leastS: number): Disc | undefined {
  let worst: Disc | undefined;
  let worstS = leastS;
  for (const disc of discs) {
    let passM = disc.awayM;
    for (const chain of chains) passM = Math.min(passM, chain.passM(disc));
    const groundM = Math.min(passM, givenM(disc, perM));
    const addsS = perM * (passM - groundM) + disc.nats * disc.penalty.at(groundM);
    if (addsS > worstS && !chains.some((chain) => chain.discs.includes(disc))) {
      worst = disc;
      worstS = addsS;
    }
  }
  return worst;
}

/** Every place for one more user. */
function placements({ closed, drones, batteryS }: Limits, chains: readonly Chain[], disc: Disc): Chain[][] {
  // Without a battery limit, closed flights join into one that is no longer.
  const mostFlights = closed ? (Number.isFinite(batteryS) ? Number.POSITIVE_INFINITY : 1) : drones;
  const found = chains.length < mostFlights ? [[new Chain(closed).with(disc, 0), ...chains]] : [];
  for (const chain of chains) {
    const others = chains.filter((other) => other !== chain);
    // A closed flight is as long in reverse.
    const last = closed && chain.discs.length === 1 ? 0 : chain.discs.length;
    for (let position = 0; position <= last; position++) found.push([chain.with(disc, position), ...others]);
  }
  return found;
}

/** A floor on `perM` times the length of all flights plus the penalties, after about `effort` moves of a stop. */
export function ordersS(limits: Limits, discs: readonly Disc[], perM: number, effort: number): number {
  const batteryPerM = energyPrices(limits).perM;
  // Highest floor first. Every plan belongs to one of them, so the last one's floor holds for all.
  const open: Branch[] = [];
  let spent = 0;
  const add = (chains: Chain[], knownS: number, polished: boolean): void => {
    const [changed] = chains;
    const rounds = polished ? LATER_ROUNDS : FIRST_ROUNDS;
    changed.improve(perM, rounds);
    spent += (rounds + FIRST_ROUNDS) * changed.discs.length;
    const { batteryS, topRate } = limits;
    if (Number.isFinite(batteryS) && changed.floorS(batteryPerM) + totalNats(changed.discs) / topRate > batteryS)
      return;
    const ownS = chains.reduce((sum, chain) => sum + chain.floorS(perM), 0);
    const floorS = Math.max(knownS, ownS);
    open.splice(open.findLastIndex((branch) => branch.floorS >= floorS) + 1, 0, { floorS, chains, polished });
  };

  let branch: Branch = { floorS: 0, chains: [], polished: true };
  while (spent < effort) {
    if (branch.polished) {
      const disc = worstServed(discs, branch.chains, perM, NEGLIGIBLE * branch.floorS);
      if (!disc) break;
      spent += 3 * discs.length;
      for (const chains of placements(limits, branch.chains, disc)) add(chains, branch.floorS, false);
    } else add(branch.chains, branch.floorS, true);
    const next = open.pop();
    // With no branch left there is no plan at all, and any floor holds.
    if (!next) break;
    branch = next;
  }
  return branch.floorS;
}
