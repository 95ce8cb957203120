// Branch and bound over the flights and the order of the users that matter most: "Orders" in docs/bound.md.
import { Chain, cruiseOf } from "./chain.js";
import { type Disc, givenM } from "./discs.js";
import { type Limits, totalNats } from "./limits.js";
import { energyPrices } from "./prices.js";

const FIRST_ROUNDS = 6;
const LATER_ROUNDS = 24;
const BRANCH_EFFORT = 30;
/** A user that would add less than this share of the flying and the service is not worth a branch. */
const NEGLIGIBLE = 3e-4;

/** Every plan that serves these users in these flights and orders. */
interface Branch {
  floor: number;
  /** The flight that changed last comes first. */
  chains: Chain[];
  polished: boolean;
  /** Whether it has its disc of `oneOf`. */
  hasOne: boolean;
}

export interface Search {
  discs: readonly Disc[];
  /** Every plan also has a stop for one of these. */
  oneOf?: readonly Disc[];
  perM: number;
  serviceS: number;
  /** About how many times a stop may be moved. */
  effort: number;
  /** A floor for the plans that hold these flights. */
  judge: (chains: readonly Chain[]) => number;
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
function placements(closed: boolean, mostFlights: number, chains: readonly Chain[], disc: Disc): Chain[][] {
  const found = chains.length < mostFlights ? [[new Chain(closed).with(disc, 0), ...chains]] : [];
  for (const chain of chains) {
    const others = chains.filter((other) => other !== chain);
    // A closed flight is as long in reverse.
    const last = closed && chain.discs.length === 1 ? 0 : chain.discs.length;
    for (let position = 0; position <= last; position++) found.push([chain.with(disc, position), ...others]);
  }
  return found;
}

/** Puts a branch in a list that has the highest floor first. */
function insert(open: Branch[], branch: Branch): void {
  let low = 0;
  for (let high = open.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (open[middle].floor >= branch.floor) low = middle + 1;
    else high = middle;
  }
  open.splice(low, 0, branch);
}

/** A floor on what `judge` measures, for all plans. */
export function searchOrders(limits: Limits, search: Search): number {
  const { discs, perM, effort, judge, oneOf } = search;
  const { closed, drones, batteryS, topRate } = limits;
  const batteryPerM = energyPrices(limits).perM;
  const hasBattery = Number.isFinite(batteryS);
  // Without a battery limit, a drone's flights join into one that is no dearer.
  const mostFlights = closed && hasBattery ? Number.POSITIVE_INFINITY : drones;
  // Every plan belongs to one of these, so the lowest floor holds for all.
  const open: Branch[] = [];
  let spent = 0;
  const add = ({ floor, hasOne }: Pick<Branch, "floor" | "hasOne">, chains: Chain[], polished: boolean): void => {
    const [changed] = chains;
    const rounds = polished ? LATER_ROUNDS : FIRST_ROUNDS;
    changed.improve(perM, rounds);
    spent += (rounds + FIRST_ROUNDS) * changed.discs.length + BRANCH_EFFORT;
    if (hasBattery && changed.floorS(batteryPerM) + totalNats(changed.discs) / topRate > batteryS) return;
    insert(open, { floor: Math.max(floor, judge(chains)), chains, polished, hasOne });
  };

  let branch: Branch = { floor: judge([]), chains: [], polished: true, hasOne: !oneOf };
  while (spent < effort) {
    const { floor, chains, polished, hasOne } = branch;
    if (polished) {
      const worst = worstServed(discs, chains, perM, NEGLIGIBLE * (cruiseOf(chains) + search.serviceS));
      if (!worst && hasOne) break;
      spent += 3 * discs.length;
      for (const disc of worst ? [worst] : (oneOf ?? [])) {
        for (const placed of placements(closed, mostFlights, chains, disc)) {
          add({ floor, hasOne: hasOne || !worst }, placed, false);
        }
      }
    } else add(branch, chains, true);
    const next = open.pop();
    // With no branch left there is no plan at all, and any floor holds.
    if (!next) break;
    branch = next;
  }
  return branch.floor;
}
