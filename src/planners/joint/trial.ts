// One step of the search: disturb the plan near one user, put the users back, and let the stops settle.
import { Inserter } from "./insert.js";
import { K } from "./knobs.js";
import type { Stop } from "./parts.js";
import { balanceDrones, reconnect, splitFlight } from "./reconnect.js";
import { Ruin } from "./ruin.js";
import { Settler } from "./settle.js";
import type { State } from "./state.js";

export class Trials {
  readonly inserter: Inserter;
  readonly settler: Settler;
  private readonly ruin: Ruin;
  private readonly keys: Float64Array;

  constructor(private readonly state: State) {
    this.inserter = new Inserter(state);
    this.settler = new Settler(state);
    this.ruin = new Ruin(state);
    this.keys = new Float64Array(state.problem.size);
  }

  /** Changes the plan. False if a user could not be put back. `unitS` is about what one user costs. */
  run(unitS: number): boolean {
    const { problem, routes, random, costs } = this.state;
    const { ruin } = this;
    const user = this.seed();
    const best = routes.stopOf[user]?.flight.best;
    ruin.begin();
    costs.watchLastDrone();
    if (!this.reshape(user, unitS)) this.takeOut(user);
    if (costs.goal === "coverage" && random.next() < 0.5) this.takeOut(random.below(problem.size));
    if (random.next() < K.pre) this.settle();
    if (!this.putBack(user)) return false;
    // A stop that is no longer its flight's best need not stay so close to its user.
    if (best?.flown && best !== best.flight.best) routes.mark(best);
    this.settle();
    if (random.next() < K.twice) this.settle();
    if (problem.relaunches && problem.drones > 1 && routes.flights.length > 1) balanceDrones(this.state);
    return true;
  }

  /** Lets each stop that this trial has changed move, or merge with a neighbour. */
  settle(): void {
    const { routes, random, problem, trifleS } = this.state;
    const { changed } = routes;
    const nearS = K.near * problem.stopS + 10 * trifleS;
    for (let i = 0, count = changed.length; i < count; i++) {
      const stop = changed[i];
      // A few users barely move a large stop, and pricing it is dear.
      if (stop.isHome || !stop.flown || stop.users * random.next() > K.large + this.ruin.users.length) continue;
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

  private howMany(): number {
    const { random, routes } = this.state;
    // Opening or closing a stop pays only if all of its users may move.
    const perStop = routes.served / (routes.stops || 1);
    const most = random.next() < K.bigP ? Math.min(300, Math.max(K.big, 2 * perStop)) : K.most;
    return 2 + random.below(most);
  }

  private takeOut(user: number): void {
    const { random, routes } = this.state;
    const draw = random.next();
    const grouped = (routes.groupOf[user]?.users.length ?? 0) > 1;
    if (draw < K.groups && grouped) this.ruin.groups(user, this.howMany());
    else if (draw < K.strings) this.ruin.strings(user, this.howMany());
    else this.ruin.around(user, this.howMany());
  }

  /** Now and then, a change that taking out and putting back would not make. */
  private reshape(user: number, unitS: number): boolean {
    const { state, ruin } = this;
    const { routes, random, neighbours, problem } = state;
    const stop = routes.stopOf[user];
    if (stop === null) return false;
    const draw = random.next();
    if (draw < K.jolt) return stop.users * random.next() < 30 && this.jolt(stop, user);
    if (draw < K.jolt + K.split) {
      if (!splitFlight(state, stop)) return false;
    } else if (draw < K.jolt + K.split + K.reconnect) {
      if (stop.flight.stops * random.next() > 200) return false;
      const near = neighbours.of(user);
      const other =
        random.next() < 0.2 || near.length === 0 ? this.anyEnd() : routes.stopOf[near[random.below(near.length)]];
      const side = (end: Stop): Stop => (random.next() < 0.5 ? end : end.prev);
      if (!other || !reconnect(state, side(stop), side(other), K.slack * unitS + problem.stopS)) return false;
    } else return false;
    if (random.next() < 0.3) return true;
    for (const end of routes.changed.slice()) {
      if (end.users > 0 && random.next() < 0.6) ruin.around(end.groups[0].users[0], 1 + random.below(4));
    }
    return true;
  }

  private anyEnd(): Stop {
    const { routes, random } = this.state;
    return routes.flights[random.below(routes.flights.length)].home;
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
    const users = this.ordered(seed);
    if (users.length > 0) {
      // One user alone seldom pays for a stop or a flight that several would share.
      const draw = random.next();
      const first = users[random.below(users.length)];
      const groundM = pricer.worth > 0 && random.next() < 0.3 ? 0 : problem.altitudeM * 4 * random.next() ** 2;
      if (draw < K.flight && this.state.freeDrone() >= 0) inserter.openFlight(first, groundM);
      else if (draw < K.open) inserter.openStop(first, groundM);
    }
    for (const user of users) {
      if (routes.stopOf[user] === null && !inserter.insert(user) && costs.goal !== "coverage") return false;
    }
    return true;
  }

  /** The users taken out: at random, or by distance from the seed, the start or the nearest stop. */
  private ordered(seed: number): number[] {
    const { problem, random, routes } = this.state;
    const { keys } = this;
    const { users } = this.ruin;
    const draw = random.next();
    if (draw < K.shuffle) return random.shuffle(users);
    const { start } = problem.scenario;
    const stop = routes.changed.find(({ flown }) => flown) ?? start;
    const from = draw < K.fromStop ? stop : draw < 0.9 ? start : { x: problem.x[seed], y: problem.y[seed] };
    const sign = random.next() < K.nearFirst ? 1 : -1;
    for (let i = 0; i < users.length; i++) {
      const user = users[i];
      keys[user] = sign * problem.squaredM(user, from.x, from.y);
      let place = i;
      for (; place > 0 && keys[users[place - 1]] > keys[user]; place--) users[place] = users[place - 1];
      users[place] = user;
    }
    return users;
  }
}
