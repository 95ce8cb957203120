// Puts one user where it costs least: alone or in a group at a stop, at a new stop, or on a new flight.
import type { Stop } from "./parts.js";
import type { Group } from "./pricer.js";
import { length } from "./problem.js";
import { StandOffs } from "./standoff.js";
import type { State } from "./state.js";

const ALL_STOPS_UP_TO = 10;
const NEAR_STOPS = 5;
const CHANGED_STOPS = 5;
const GROUPS_TRIED = 12;
/** Passing over one stop in so many keeps the greedy choice from always being the same. */
const BLINK_EVERY = 50;

enum Way {
  None,
  AtStop,
  NewStop,
  NewFlight,
}

export class Inserter {
  private readonly standOffs: StandOffs;
  private readonly stops: Stop[] = [];
  private insertion = 0;
  private untilBlink = BLINK_EVERY;
  private user = 0;
  private demand = 0.5;
  private readonly overheadRate: number;
  /** The least that a metre more can cost. */
  private readonly leastPace: number;
  // The best way so far. `stop` is the stop to join, or the one before a new stop.
  private cost = 0.5;
  private way = Way.None;
  private stop: Stop | null = null;
  private partner: Group | null = null;
  private x = 0.5;
  private y = 0.5;

  constructor(private readonly state: State) {
    this.standOffs = new StandOffs(state);
    this.overheadRate = state.problem.rate(0);
    this.leastPace = state.problem.paceSPerM * (state.costs.goal === "energy" ? state.problem.cruiseDrain : 1);
  }

  /** False if every way would break a hard limit. */
  insert(user: number): boolean {
    this.begin(user);
    for (const stop of this.stops) this.tryAlone(stop);
    this.tryLegs(-1);
    for (const stop of this.stops) this.tryGroups(stop);
    this.tryFlight();
    return this.apply();
  }

  /** Gives the user a stop of its own, at most `groundM` away, though another way be cheaper. */
  openStop(user: number, groundM: number): boolean {
    this.begin(user);
    this.tryLegs(groundM);
    return this.apply();
  }

  /** Likewise a flight of its own. A drone must be free for it. */
  openFlight(user: number, groundM: number): boolean {
    this.begin(user);
    const { random } = this.state;
    this.tryFlightAt(random.next() < 0.5 ? groundM : this.standOffs.forSolo(user)[0] * (1 - random.next() ** 3));
    return this.apply();
  }

  private begin(user: number): void {
    const { routes, neighbours, random, pricer, costs } = this.state;
    const { stops } = this;
    this.insertion++;
    this.user = user;
    this.demand = pricer.demandOf(user);
    this.cost = Number.POSITIVE_INFINITY;
    this.way = Way.None;
    pricer.work += 10;
    stops.length = 0;
    if (routes.stops <= ALL_STOPS_UP_TO) {
      for (const { home } of routes.flights) {
        for (let stop = home.next; !stop.isHome; stop = stop.next) this.consider(stop);
      }
      return;
    }
    const near = neighbours.of(user);
    // The farther the neighbours looked at, the fewer stops are enough.
    for (let i = 0; i < near.length && stops.length < NEAR_STOPS - (i >> 3); i++) this.consider(routes.stopOf[near[i]]);
    // Where most users stay out, the nearest one that is served is too dear to find each time.
    if (stops.length === 0 && (costs.goal !== "coverage" || random.next() * routes.stopOf.length < routes.served)) {
      const isServed = (other: number): boolean => routes.stopOf[other] !== null;
      for (const other of neighbours.nearestWhere(user, 3, isServed)) this.consider(routes.stopOf[other]);
      pricer.work += 100;
    }
    const most = stops.length + CHANGED_STOPS;
    for (let i = 0; i < routes.changed.length && stops.length < most; i++) this.consider(routes.changed[i]);
    // A flight passes by users that are far from all of its stops.
    if (routes.flights.length > 1) this.consider(routes.flights[random.below(routes.flights.length)].home);
  }

  private consider(stop: Stop | null): void {
    if (stop === null || stop.seenIn === this.insertion || !stop.flown) return;
    stop.seenIn = this.insertion;
    if (this.stops.length === 0 || --this.untilBlink > 0) this.stops.push(stop);
    else this.untilBlink = this.state.random.below(2 * BLINK_EVERY);
  }

  private offer(cost: number, way: Way, stop: Stop | null, partner: Group | null, x: number, y: number): void {
    if (!(cost < this.cost)) return;
    this.cost = cost;
    this.way = way;
    this.stop = stop;
    this.partner = partner;
    this.x = x;
    this.y = y;
  }

  /** The user's cost in a group of its own at this rate, less the gain if it becomes the flight's best. */
  private aloneCost(stop: Stop, rate: number): number {
    const { pricer, costs } = this.state;
    const cost = this.demand / rate - pricer.worth * this.demand;
    if (pricer.worth === 0 || rate <= stop.flight.best.rate) return cost;
    return cost - costs.rateWorth(stop.flight) * (rate - stop.flight.best.rate);
  }

  private tryAlone(stop: Stop): void {
    const { problem, pricer, costs } = this.state;
    const squaredM = problem.squaredM(this.user, stop.x, stop.y);
    if (stop.isHome || !problem.reaches(this.user, squaredM)) return;
    pricer.work += 2;
    const rate = problem.roughRate(squaredM);
    const cost = costs.change(stop.flight, 0, 0, this.demand / rate, this.aloneCost(stop, rate));
    this.offer(cost, Way.AtStop, stop, null, stop.x, stop.y);
  }

  private tryGroups(stop: Stop): void {
    const { problem, pricer, costs, random, trifleS } = this.state;
    const { user, demand } = this;
    const { groups, flight, x, y } = stop;
    const squaredM = problem.squaredM(user, x, y);
    if (problem.largestGroup === 1 || !problem.reaches(user, squaredM)) return;
    const rate = problem.roughRate(squaredM);
    if (demand / rate < trifleS) return;
    const offset = groups.length > GROUPS_TRIED ? random.below(groups.length) : 0;
    for (let i = Math.min(groups.length, GROUPS_TRIED); i > 0; i--) {
      const group = groups[(i + offset) % groups.length];
      if (group.users.length >= problem.largestGroup) continue;
      // The joined group costs at least `keep` for each second that it lasts, which caps the duration worth trying.
      const oldCost = group.holdS - pricer.worth * group.bits;
      const topRate = Math.max(rate, group.topRate);
      const keep = 1 - pricer.worth * topRate;
      const leastS = Math.max(demand / rate, group.minS, (group.demand + demand) / topRate);
      const mostS = keep > 0 ? (oldCost + this.cost) / keep : Number.POSITIVE_INFINITY;
      if (leastS >= mostS) continue;
      pricer.load(group.users, x, y);
      pricer.add(user, x, y);
      if (!pricer.solver.fits(mostS)) continue;
      let cost = pricer.price(leastS) - oldCost;
      if (stop === flight.best && group.bits / group.holdS >= stop.rate) {
        cost += costs.rateWorth(flight) * (stop.rate - pricer.bits / pricer.holdS);
      }
      this.offer(costs.change(flight, 0, 0, pricer.minS - group.minS, cost), Way.AtStop, stop, group, x, y);
    }
  }

  /** A negative `groundM` leaves the distance from the user free. */
  private tryLegs(groundM: number): void {
    for (const stop of this.stops) {
      this.tryLeg(stop, groundM);
      this.tryLeg(stop.next, groundM);
    }
  }

  private tryLeg(to: Stop, groundM: number): void {
    if (to.legSeenIn === this.insertion) return;
    to.legSeenIn = this.insertion;
    const { problem, pricer, random } = this.state;
    const { user } = this;
    const from = to.prev;
    const leastCost = this.aloneCost(to, this.overheadRate);
    if (leastCost + (from.isHome || to.isHome ? 0 : problem.stopS / 2) >= this.cost) return;
    pricer.work++;
    // The point of the leg that is nearest to the user.
    const open = to.isHome && !problem.closed;
    const legX = open ? 0 : to.x - from.x;
    const legY = open ? 0 : to.y - from.y;
    const userX = problem.x[user] - from.x;
    const userY = problem.y[user] - from.y;
    const along = Math.max(0, Math.min(1, (userX * legX + userY * legY) / (legX * legX + legY * legY || 1)));
    const dx = along * legX - userX;
    const dy = along * legY - userY;
    const offM = length(dx, dy);
    const farM = Math.min(offM, problem.aimM[user]);
    if (groundM >= 0) {
      this.tryStop(to, dx, dy, offM, Math.min(farM, groundM));
      return;
    }
    const gapM = offM - farM;
    if (gapM > 0 && this.cost > 0) {
      const legM = length(legX, legY);
      const leastM = open ? gapM : length(legM, 2 * gapM) - legM;
      if (leastM * this.leastPace + leastCost >= this.cost) return;
    }
    const detourS = this.tryStop(to, dx, dy, offM, farM);
    if (from.isHome) this.tryStopAt(to, from.x, from.y);
    else if (to.isHome && !open) this.tryStopAt(to, to.x, to.y);
    if (detourS + leastCost >= this.cost) return;
    const nearM = this.standOffs.knee(user) * (0.5 + random.next());
    if (nearM < farM) this.tryStop(to, dx, dy, offM, nearM);
    if (leastCost < 0) this.tryStop(to, dx, dy, offM, 0);
  }

  /** Tries a stop `groundM` from the user, toward the leg at (`dx`, `dy`). Returns the detour. */
  private tryStop(to: Stop, dx: number, dy: number, offM: number, groundM: number): number {
    const { problem } = this.state;
    const from = to.prev;
    const userX = problem.x[this.user];
    const userY = problem.y[this.user];
    const share = offM > 0 ? groundM / offM : 0;
    const x = userX + share * dx;
    const y = userY + share * dy;
    if (share === 1 || groundM < 0.01 * offM || (to.isHome && !problem.closed)) return this.tryStopAt(to, x, y);
    // One step toward the point of that circle where the two legs make equal angles with it.
    const backM = length(x - from.x, y - from.y);
    const along = backM / (backM + length(x - to.x, y - to.y) || 1);
    const towardX = from.x + along * (to.x - from.x) - userX;
    const towardY = from.y + along * (to.y - from.y) - userY;
    const scale = groundM / (length(towardX, towardY) || 1);
    return this.tryStopAt(to, userX + scale * towardX, userY + scale * towardY);
  }

  private tryStopAt(to: Stop, x: number, y: number): number {
    const { problem, pricer, routes, costs } = this.state;
    const from = to.prev;
    const squaredM = problem.squaredM(this.user, x, y);
    if (!problem.reaches(this.user, squaredM)) return 0;
    pricer.work += 2;
    const inS = problem.legS(length(x - from.x, y - from.y));
    const outS = routes.legTo(x, y, to);
    const moveS = inS + outS - to.legS;
    const moveDrain = problem.legDrain(inS) + problem.legDrain(outS) - problem.legDrain(to.legS);
    const detourS = Math.min(moveS, moveDrain);
    if (detourS >= this.cost && pricer.worth === 0) return detourS;
    const rate = problem.roughRate(squaredM);
    const cost = costs.change(to.flight, moveS, moveDrain, this.demand / rate, this.aloneCost(to, rate));
    this.offer(cost, Way.NewStop, from, null, x, y);
    return detourS;
  }

  private tryFlight(): void {
    const { problem, pricer, routes, costs } = this.state;
    const full = !problem.relaunches && routes.flights.length >= problem.drones;
    if (full) return;
    const idle = pricer.worth > 0 && costs.idleS(this.state.freeDrone()) > problem.swapS + problem.verticalS;
    if (!idle && this.cost <= problem.verticalDrain + this.demand * (1 / this.overheadRate - pricer.worth)) return;
    this.tryFlightAt(this.standOffs.knee(this.user));
    if (idle ? this.way === Way.NewFlight : this.way !== Way.None) return;
    for (const standOffM of this.standOffs.forSolo(this.user)) this.tryFlightAt(standOffM);
  }

  private tryFlightAt(groundM: number): void {
    const { problem, pricer, costs } = this.state;
    const { user, demand } = this;
    const { start } = problem.scenario;
    const awayM = Math.sqrt(problem.squaredM(user, start.x, start.y));
    const share = awayM > 0 ? Math.min(1, Math.min(groundM, problem.aimM[user]) / awayM) : 1;
    const x = share === 1 ? start.x : problem.x[user] + share * (start.x - problem.x[user]);
    const y = share === 1 ? start.y : problem.y[user] + share * (start.y - problem.y[user]);
    const legs = problem.closed ? 2 : 1;
    const legS = problem.legS(length(x - start.x, y - start.y));
    const rate = problem.rate(problem.squaredM(user, x, y));
    pricer.work += 4 + (problem.drones >> 3);
    const cost = costs.launch(this.state.freeDrone(), legs * legS, legs * problem.legDrain(legS), demand, rate);
    this.offer(cost, Way.NewFlight, null, null, x, y);
  }

  private apply(): boolean {
    const { pricer, routes } = this.state;
    const { way, partner, x, y } = this;
    if (way === Way.None) return false;
    const near = way === Way.NewFlight ? routes.addFlight(this.state.freeDrone()).home : (this.stop as Stop);
    const stop = way === Way.AtStop ? near : routes.addStop(near, x, y);
    if (partner) pricer.load(partner.users, x, y);
    else pricer.solver.clear();
    pricer.add(this.user, x, y);
    pricer.price(partner ? partner.minS + Math.max(0, Math.min(this.cost, partner.minS)) : 1);
    const group = pricer.group(x, y);
    if (partner) routes.removeGroup(stop, partner);
    routes.addGroup(stop, group);
    return true;
  }
}
