// One step of the search: disturb the plan near one user, put the users back, and let the stops settle.
import { Inserter } from "./insert.js";
import type { Stop } from "./parts.js";
import { balanceDrones, reconnect, splitFlight } from "./reconnect.js";
import { Ruin } from "./ruin.js";
import { Settler } from "./settle.js";
import type { State } from "./state.js";

/** How often each thing is tried. Results change little when any one of these is halved or doubled. */
const CHANCE = {
  jolt: 0.12,
  split: 0.02,
  reconnect: 0.2,
  groups: 0.15,
  strings: 0.5,
  largeRuin: 0.1,
  settleFirst: 0.3,
  settleTwice: 0.3,
  openFlight: 0.03,
  openStop: 0.22,
};
const USUAL_RUIN = 12;
const LARGE_RUIN = 25;
const LARGEST_RUIN = 300;
/** Stops and flights larger than these are dear to change, and are changed less often in proportion. */
const LARGE_STOP = 12;
const LARGE_FLIGHT = 200;

export class Trials {
  readonly inserter: Inserter;
  readonly settler: Settler;
  private readonly ruin: Ruin;

  constructor(private readonly state: State) {
    this.inserter = new Inserter(state);
    this.settler = new Settler(state);
    this.ruin = new Ruin(state);
  }

  /** Changes the plan. False if a user could not be put back. `unitS` is about what one user costs. */
  run(unitS: number): boolean {
    const { problem, routes, random, costs } = this.state;
    const user = this.seed();
    const best = routes.stopOf[user]?.flight.best;
    this.ruin.begin();
    costs.watchLastDrone();
    if (!this.reshape(user, unitS)) this.takeOut(user);
    // Users left out get in only if others make room, and those may be anywhere.
    if (costs.goal === "coverage" && random.next() < 0.5) this.takeOut(random.below(problem.size));
    if (random.next() < CHANCE.settleFirst) this.settle();
    if (!this.putBack(user)) return false;
    // A stop that is no longer its flight's best need not stay so close to its user.
    if (best?.flown && best !== best.flight.best) routes.mark(best);
    this.settle();
    if (random.next() < CHANCE.settleTwice) this.settle();
    if (problem.relaunches && problem.drones > 1 && routes.flights.length > 1) balanceDrones(this.state);
    return true;
  }

  /** Lets each stop that this trial has changed move, or merge with a neighbour. */
  settle(): void {
    const { routes, random, problem, trifleS } = this.state;
    const { changed } = routes;
    const nearS = 3 * problem.stopS + 10 * trifleS;
    for (let i = 0, count = changed.length; i < count; i++) {
      const stop = changed[i];
      if (stop.isHome || !stop.flown || stop.users * random.next() > LARGE_STOP + this.ruin.users.length) continue;
      this.settler.move(stop);
      const before = random.next() < 0.5 ? stop.prev : stop;
      if (before.next.legS > 0 && before.next.legS < nearS) this.settler.merge(before);
    }
  }

  /** A user to work around. Where some are left out, mostly one that is served. */
  private seed(): number {
    const { problem, routes, random } = this.state;
    let user = random.below(problem.size);
    if (routes.stopOf[user] !== null || random.next() < 0.3) return user;
    for (let tries = 0; tries < 100 && routes.stopOf[user] === null; tries++) user = random.below(problem.size);
    return user;
  }

  private takeOut(user: number): void {
    const { random, routes } = this.state;
    // Opening or closing a stop pays only if all of its users may move.
    const large = Math.min(LARGEST_RUIN, Math.max(LARGE_RUIN, (2 * routes.served) / (routes.stops || 1)));
    const count = 1 + random.below(random.next() < CHANCE.largeRuin ? large : USUAL_RUIN);
    const draw = random.next();
    if (draw < CHANCE.groups && (routes.groupOf[user]?.users.length ?? 0) > 1) this.ruin.groups(user, count);
    else if (draw < CHANCE.groups + CHANCE.strings) this.ruin.strings(user, count);
    else this.ruin.around(user, count);
  }

  /** Now and then, a change that taking out and putting back would not make. */
  private reshape(user: number, unitS: number): boolean {
    const { routes, random } = this.state;
    const stop = routes.stopOf[user];
    const draw = random.next() - CHANCE.jolt;
    if (stop === null || draw > CHANCE.split + CHANCE.reconnect) return false;
    if (draw < 0) return stop.users * random.next() < 3 * LARGE_STOP && this.jolt(stop, user);
    if (stop.flight.stops * random.next() > LARGE_FLIGHT) return false;
    if (!(draw < CHANCE.split ? splitFlight(this.state, stop) : this.rejoin(stop, user, unitS))) return false;
    if (random.next() < 0.3) return true;
    for (const end of routes.changed.slice()) {
      if (end.users > 0 && random.next() < 0.6) this.ruin.around(end.groups[0].users[0], 1 + random.below(4));
    }
    return true;
  }

  /** Reconnects a leg of this stop with a leg of a neighbour's stop, or with an end of any flight. */
  private rejoin(stop: Stop, user: number, unitS: number): boolean {
    const { routes, random, neighbours, problem } = this.state;
    const near = neighbours.of(user);
    const other =
      near.length === 0 || random.next() < 0.2
        ? routes.flights[random.below(routes.flights.length)].home
        : routes.stopOf[near[random.below(near.length)]];
    const side = (end: Stop): Stop => (random.next() < 0.5 ? end : end.prev);
    return other !== null && reconnect(this.state, side(stop), side(other), 3 * unitS + problem.stopS);
  }

  /** Throws a stop toward one of its users, or toward a stop beside it. */
  private jolt(stop: Stop, user: number): boolean {
    const { problem, random } = this.state;
    const draw = random.next();
    const beside = draw < 0.25 ? stop.prev : stop.next;
    const x = draw < 0.5 ? beside.x : problem.x[user];
    const y = draw < 0.5 ? beside.y : problem.y[user];
    const share = random.next();
    this.ruin.jolt(stop, stop.x + share * (x - stop.x), stop.y + share * (y - stop.y));
    this.ruin.around(user, 1 + random.below(6));
    return true;
  }

  private putBack(seed: number): boolean {
    const { problem, routes, random, costs, pricer } = this.state;
    const { inserter } = this;
    const users = this.ruin.ordered(seed);
    const draw = random.next();
    // One user alone seldom pays for a stop or a flight that several would share, so it is sometimes given one.
    if (users.length > 0 && draw < CHANCE.openFlight + CHANCE.openStop) {
      const first = users[random.below(users.length)];
      const groundM = pricer.worth > 0 && random.next() < 0.3 ? 0 : problem.altitudeM * 4 * random.next() ** 2;
      if (draw < CHANCE.openFlight && this.state.freeDrone() >= 0) inserter.openFlight(first, groundM);
      else inserter.openStop(first, groundM);
    }
    for (const user of users) {
      if (routes.stopOf[user] === null && !inserter.insert(user) && costs.goal !== "coverage") return false;
    }
    return true;
  }
}
