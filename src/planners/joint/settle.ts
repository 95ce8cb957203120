// Moves stops to better positions, and merges those that end up close.
import { Discs } from "./discs.js";
import type { Stop } from "./parts.js";
import type { Group } from "./pricer.js";
import { length } from "./problem.js";
import type { State } from "./state.js";

const MODEL_STEPS = 6;
/** Keeps the pull of a leg finite where it has no length. */
const SHORTEST_LEG_M = 1e-3;

export class Settler {
  private readonly discs: Discs;
  private readonly groups: Group[] = [];
  private readonly repriced: Group[] = [];
  // The groups' cost near their position is about `pull` times the squared distance from the centre.
  private pull = 0.5;
  private centreX = 0.5;
  private centreY = 0.5;
  // The proposed position.
  private x = 0.5;
  private y = 0.5;

  constructor(private readonly state: State) {
    this.discs = new Discs(state.problem);
  }

  /** Moves a stop if that pays. */
  move(stop: Stop): boolean {
    this.gather(stop, stop);
    if (!this.propose(stop.prev, stop.next, stop.x, stop.y)) return false;
    const { x, y } = this;
    const gainS = this.model(stop.prev, stop.next, stop.x, stop.y) - this.model(stop.prev, stop.next, x, y);
    if (!(gainS > this.state.trifleS)) return false;
    return this.tryAt(stop, stop, x, y) || this.tryAt(stop, stop, 0.65 * stop.x + 0.35 * x, 0.65 * stop.y + 0.35 * y);
  }

  /** Makes one stop of this one and the next, if that pays. Beside a home, moves it onto the start. */
  merge(first: Stop): boolean {
    const last = first.next;
    if (first.isHome || last.isHome) {
      const stop = first.isHome ? last : first;
      this.gather(stop, stop);
      return this.tryAt(stop, stop, stop.flight.home.x, stop.flight.home.y);
    }
    this.gather(first, last);
    if (!this.propose(first.prev, last.next, (first.x + last.x) / 2, (first.y + last.y) / 2)) return false;
    return this.tryAt(first, last, this.x, this.y);
  }

  private gather(first: Stop, last: Stop): void {
    const { problem, pricer, costs } = this.state;
    const { groups, discs } = this;
    groups.length = 0;
    discs.users.length = 0;
    let pull = 0;
    let pullX = 0;
    let pullY = 0;
    for (let stop = first; ; stop = last) {
      const rateWorth = stop === stop.flight.best ? costs.rateWorth(stop.flight) : 0;
      for (const group of stop.groups) {
        groups.push(group);
        for (const user of group.users) discs.users.push(user);
        pull += group.pull;
        pullX += group.pullX;
        pullY += group.pullY;
        if (rateWorth === 0 || group.bits / group.holdS < stop.rate) continue;
        const user = group.users[0];
        const own = rateWorth * pricer.rateFall(problem.squaredM(user, stop.x, stop.y));
        pull += own;
        pullX += own * problem.x[user];
        pullY += own * problem.y[user];
      }
      if (stop === last) break;
    }
    this.pull = pull;
    this.centreX = pull > 0 ? pullX / pull : first.x;
    this.centreY = pull > 0 ? pullY / pull : first.y;
  }

  private legWeight(): number {
    return this.state.costs.goal === "energy" ? this.state.problem.cruiseDrain : 1;
  }

  private model(before: Stop, after: Stop, x: number, y: number): number {
    const { routes, problem } = this.state;
    const legsS = problem.legS(length(x - before.x, y - before.y)) + routes.legTo(x, y, after);
    return this.legWeight() * legsS + this.pull * ((x - this.centreX) ** 2 + (y - this.centreY) ** 2);
  }

  /** Minimises the model within reach of every user: Weiszfeld's steps with momentum, each projected. */
  private propose(before: Stop, after: Stop, fromX: number, fromY: number): boolean {
    const { problem, pricer } = this.state;
    const { discs, pull } = this;
    const weight = this.legWeight() / 2;
    const afterWeight = after.isHome && !problem.closed ? 0 : weight;
    let x = fromX;
    let y = fromY;
    this.x = x;
    this.y = y;
    for (let step = 0; step < MODEL_STEPS; step++) {
      const beforeM = Math.max(SHORTEST_LEG_M, length(x - before.x, y - before.y));
      const afterM = Math.max(SHORTEST_LEG_M, length(x - after.x, y - after.y));
      const back = (weight * problem.legSlope(beforeM)) / beforeM;
      const on = (afterWeight * problem.legSlope(afterM)) / afterM;
      const total = back + on + pull;
      const targetX = (back * before.x + on * after.x + pull * this.centreX) / total;
      const targetY = (back * before.y + on * after.y + pull * this.centreY) / total;
      pricer.work += 2 + (discs.users.length >> 2);
      if (!discs.project(targetX, targetY)) return step > 0;
      const dx = discs.x - this.x;
      const dy = discs.y - this.y;
      this.x = discs.x;
      this.y = discs.y;
      if (total * (dx * dx + dy * dy) < 0.1 * this.state.trifleS) break;
      x = discs.x + (step / (step + 2)) * dx;
      y = discs.y + (step / (step + 2)) * dy;
    }
    return true;
  }

  /** Puts the gathered groups at one stop there, if their true cost is then less. */
  private tryAt(first: Stop, last: Stop, x: number, y: number): boolean {
    const { problem, pricer, routes, costs } = this.state;
    const { repriced } = this;
    const { flight, prev } = first;
    let minS = 0;
    let cost = 0;
    let rate = 0;
    repriced.length = 0;
    for (const old of this.groups) {
      const group = pricer.groupAt(old.users, x, y, old.minS);
      if (!group) return false;
      repriced.push(group);
      minS += group.minS - old.minS;
      cost += group.holdS - old.holdS - pricer.worth * (group.bits - old.bits);
      rate = Math.max(rate, group.bits / group.holdS);
    }
    if (flight.best === first || flight.best === last || rate > flight.best.rate) {
      cost -= costs.rateWorth(flight) * (rate - flight.best.rate);
    }
    const inS = problem.legS(length(x - prev.x, y - prev.y));
    const outS = routes.legTo(x, y, last.next);
    const betweenS = first === last ? 0 : last.legS;
    const moveS = inS + outS - first.legS - betweenS - last.next.legS;
    const drain = (legS: number): number => problem.legDrain(legS);
    const moveDrain = drain(inS) + drain(outS) - drain(first.legS) - drain(betweenS) - drain(last.next.legS);
    if (!(costs.change(flight, moveS, moveDrain, minS, cost) < 0)) return false;
    if (first !== last) {
      routes.emptyStop(last);
      routes.removeStop(last);
    }
    routes.moveStop(first, x, y, repriced);
    return true;
  }
}
