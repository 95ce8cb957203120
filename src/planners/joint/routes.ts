// The plan under search. Every change updates the sums by difference, and a trial can be undone.
import type { Layout, LayoutStop } from "./layout.js";
import { Flight, Stop } from "./parts.js";
import type { Group, Pricer } from "./pricer.js";
import { length, type Problem } from "./problem.js";

export class Routes {
  flights: Flight[] = [];
  stops = 0;
  served = 0;
  readonly groupOf: (Group | null)[];
  readonly stopOf: (Stop | null)[];
  /** When each drone ends, with holds as flown. An idle drone counts as minus one swap. */
  readonly endS: Float64Array;
  /** The stops whose groups or legs this trial has changed. */
  readonly changed: Stop[] = [];

  private trial = 0;
  private readonly savedParts: (Stop | Flight)[] = [];
  private readonly savedUsers: number[] = [];
  private readonly savedGroupOf: (Group | null)[];
  private readonly savedStopOf: (Stop | null)[];
  private readonly userSavedIn: Int32Array;
  private readonly savedEndS: Float64Array;
  private savedFlights: Flight[] = [];
  private savedStops = 0;
  private savedServed = 0;

  constructor(
    private readonly problem: Problem,
    private readonly pricer: Pricer,
  ) {
    const empty = (): null[] => new Array(problem.size).fill(null);
    this.groupOf = empty();
    this.stopOf = empty();
    this.savedGroupOf = empty();
    this.savedStopOf = empty();
    this.userSavedIn = new Int32Array(problem.size).fill(-1);
    this.endS = new Float64Array(problem.drones).fill(-problem.swapS);
    this.savedEndS = this.endS.slice();
  }

  /** Starts a trial, and so keeps the one before. */
  begin(): void {
    this.trial++;
    this.changed.length = 0;
    this.savedParts.length = 0;
    this.savedUsers.length = 0;
    this.savedFlights = this.flights;
    this.savedStops = this.stops;
    this.savedServed = this.served;
    for (let drone = 0; drone < this.endS.length; drone++) this.savedEndS[drone] = this.endS[drone];
  }

  undo(): void {
    for (const part of this.savedParts) part.restore();
    for (const user of this.savedUsers) {
      this.groupOf[user] = this.savedGroupOf[user];
      this.stopOf[user] = this.savedStopOf[user];
    }
    this.flights = this.savedFlights;
    this.stops = this.savedStops;
    this.served = this.savedServed;
    for (let drone = 0; drone < this.endS.length; drone++) this.endS[drone] = this.savedEndS[drone];
  }

  /** Replaces everything, with each group priced afresh. */
  load(layout: Layout): void {
    this.flights = [];
    this.stops = 0;
    this.served = 0;
    this.groupOf.fill(null);
    this.stopOf.fill(null);
    this.endS.fill(-this.problem.swapS);
    this.begin();
    for (const { drone, stops } of layout) {
      const { home } = this.addFlight(drone);
      for (const { x, y, groups } of stops) {
        const stop = this.addStop(home.prev, x, y);
        for (const users of groups) {
          this.pricer.load(users, x, y);
          this.pricer.price(this.pricer.solver.leastDurationS(0.01));
          this.addGroup(stop, this.pricer.group(x, y));
        }
      }
    }
  }

  /** Stops that follow each other on one spot come out as one. */
  layout(): Layout {
    return this.flights.map(({ drone, home }) => {
      const stops: LayoutStop[] = [];
      for (let stop = home.next; !stop.isHome; stop = stop.next) {
        if (stop.legS > 0 || stops.length === 0) stops.push({ x: stop.x, y: stop.y, groups: [] });
        for (const { users } of stop.groups) stops[stops.length - 1].groups.push(users);
      }
      return { drone, stops };
    });
  }

  /** The leg from a point to a stop. An open route has no leg home. */
  legTo(x: number, y: number, to: Stop): number {
    return to.isHome && !this.problem.closed ? 0 : this.problem.legS(length(to.x - x, to.y - y));
  }

  /** The flight's time with its holds as flown, and the swap that goes with it. */
  slotS(flight: Flight): number {
    return this.problem.swapS + this.problem.verticalS + flight.moveS + flight.flownS;
  }

  addFlight(drone: number): Flight {
    const { x, y } = this.problem.scenario.start;
    const flight = new Flight(x, y, drone);
    flight.savedIn = this.trial;
    this.ownFlights().push(flight);
    this.endS[drone] += this.slotS(flight);
    return flight;
  }

  assign(flight: Flight, drone: number): void {
    this.save(flight);
    this.endS[flight.drone] -= this.slotS(flight);
    this.endS[drone] += this.slotS(flight);
    flight.drone = drone;
  }

  addStop(after: Stop, x: number, y: number): Stop {
    const { flight, next } = after;
    const stop = new Stop(x, y, flight, false);
    stop.savedIn = this.trial;
    stop.copiedIn = this.trial;
    this.save(flight);
    flight.stops++;
    this.stops++;
    this.link(after, stop);
    this.link(stop, next);
    return stop;
  }

  /** Takes out a stop that has no groups left, and its flight if that has no other. */
  removeStop(stop: Stop): void {
    const { flight, prev, next } = stop;
    this.save(stop);
    this.save(flight);
    this.setLeg(stop, 0);
    this.link(prev, next);
    stop.flown = false;
    this.stops--;
    if (--flight.stops === 0) this.removeFlight(flight);
  }

  /** Moves a stop. `groups` are its groups as priced there. */
  moveStop(stop: Stop, x: number, y: number, groups: readonly Group[]): void {
    this.emptyStop(stop);
    stop.x = x;
    stop.y = y;
    for (const group of groups) this.addGroup(stop, group);
    this.link(stop.prev, stop);
    this.link(stop, stop.next);
  }

  addGroup(stop: Stop, group: Group): void {
    this.ownGroups(stop).push(group);
    this.place(group, stop);
    this.count(stop, group.users.length, group.minS, group.holdS, group.bits);
    if (group.bits === 0) return;
    stop.rate = Math.max(stop.rate, group.bits / group.holdS);
    if (stop.rate > stop.flight.best.rate) stop.flight.best = stop;
  }

  removeGroup(stop: Stop, group: Group): void {
    const groups = this.ownGroups(stop);
    groups[groups.indexOf(group)] = groups[groups.length - 1];
    groups.pop();
    this.place(group, null);
    this.count(stop, -group.users.length, -group.minS, -group.holdS, -group.bits);
    if (group.bits === 0 || group.bits / group.holdS < stop.rate) return;
    stop.rate = 0;
    for (const { bits, holdS } of groups) stop.rate = Math.max(stop.rate, bits / holdS);
    if (stop.flight.best === stop) this.findBest(stop.flight);
  }

  emptyStop(stop: Stop): void {
    this.save(stop);
    for (const group of stop.groups) this.place(group, null);
    this.count(stop, -stop.users, -stop.minS, -stop.holdS, -stop.bits);
    stop.groups = [];
    stop.copiedIn = this.trial;
    stop.rate = 0;
    if (stop.flight.best === stop) this.findBest(stop.flight);
  }

  /** Gives a flight these stops, in this order. Stops that it loses must be given to another. */
  reroute(flight: Flight, stops: readonly Stop[]): void {
    this.save(flight);
    const drone = flight.drone;
    this.endS[drone] -= flight.flownS + flight.moveS;
    flight.moveS = flight.moveDrain = flight.minS = flight.flownS = flight.holdS = flight.bits = 0;
    flight.stops = stops.length;
    let prev = flight.home;
    for (let i = 0; i <= stops.length; i++) {
      const stop = i < stops.length ? stops[i] : flight.home;
      this.save(prev);
      this.save(stop);
      if (prev.next !== stop && prev.prev !== stop && stop.prev !== prev && stop.next !== prev) {
        this.mark(prev);
        this.mark(stop);
      }
      stop.flight = flight;
      stop.legS = this.legTo(prev.x, prev.y, stop);
      prev.next = stop;
      stop.prev = prev;
      flight.moveS += stop.legS;
      flight.moveDrain += this.problem.legDrain(stop.legS);
      flight.minS += stop.minS;
      flight.flownS += this.problem.flownS(stop.minS);
      flight.holdS += stop.holdS;
      flight.bits += stop.bits;
      prev = stop;
    }
    this.pricer.work += stops.length;
    this.endS[drone] += flight.flownS + flight.moveS;
    this.findBest(flight);
    if (stops.length === 0) this.removeFlight(flight);
  }

  isChanged(stop: Stop): boolean {
    return stop.changedIn === this.trial;
  }

  mark(stop: Stop): void {
    if (stop.changedIn === this.trial) return;
    stop.changedIn = this.trial;
    this.changed.push(stop);
  }

  private removeFlight(flight: Flight): void {
    const flights = this.ownFlights();
    flights.splice(flights.indexOf(flight), 1);
    this.endS[flight.drone] -= this.slotS(flight);
    this.save(flight.home);
    flight.home.flown = false;
  }

  private link(from: Stop, to: Stop): void {
    this.save(from);
    this.save(to);
    this.mark(from);
    this.mark(to);
    from.next = to;
    to.prev = from;
    this.setLeg(to, this.legTo(from.x, from.y, to));
  }

  private setLeg(stop: Stop, legS: number): void {
    const { flight } = stop;
    this.save(flight);
    flight.moveS += legS - stop.legS;
    flight.moveDrain += this.problem.legDrain(legS) - this.problem.legDrain(stop.legS);
    this.endS[flight.drone] += legS - stop.legS;
    stop.legS = legS;
  }

  private count(stop: Stop, users: number, minS: number, holdS: number, bits: number): void {
    const { flight } = stop;
    const flownBeforeS = this.problem.flownS(stop.minS);
    this.save(flight);
    this.mark(stop);
    this.served += users;
    stop.users += users;
    stop.minS = stop.users > 0 ? stop.minS + minS : 0;
    stop.holdS += holdS;
    stop.bits += bits;
    const flownS = this.problem.flownS(stop.minS) - flownBeforeS;
    flight.minS += minS;
    flight.flownS += flownS;
    flight.holdS += holdS;
    flight.bits += bits;
    this.endS[flight.drone] += flownS;
  }

  private findBest(flight: Flight): void {
    if (this.pricer.worth === 0) return;
    flight.best = flight.home;
    for (let stop = flight.home.next; !stop.isHome; stop = stop.next) {
      if (stop.rate > flight.best.rate) flight.best = stop;
    }
    this.pricer.work += flight.stops >> 3;
  }

  private place(group: Group, stop: Stop | null): void {
    for (const user of group.users) {
      if (this.userSavedIn[user] !== this.trial) {
        this.userSavedIn[user] = this.trial;
        this.savedUsers.push(user);
        this.savedGroupOf[user] = this.groupOf[user];
        this.savedStopOf[user] = this.stopOf[user];
      }
      this.groupOf[user] = stop && group;
      this.stopOf[user] = stop;
    }
  }

  private save(part: Stop | Flight): void {
    if (part.savedIn === this.trial) return;
    part.savedIn = this.trial;
    part.save();
    this.savedParts.push(part);
  }

  private ownGroups(stop: Stop): Group[] {
    this.save(stop);
    if (stop.copiedIn !== this.trial) stop.groups = stop.groups.slice();
    stop.copiedIn = this.trial;
    return stop.groups;
  }

  private ownFlights(): Flight[] {
    if (this.flights === this.savedFlights) this.flights = this.flights.slice();
    return this.flights;
  }
}
