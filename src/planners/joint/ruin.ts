// Ways to take some users out of the plan.
import type { Stop } from "./parts.js";
import type { Group } from "./pricer.js";
import type { State } from "./state.js";

const LONGEST_STRING = 10;

export class Ruin {
  /** The users taken out, or met and found to be out already. */
  readonly users: number[] = [];
  private readonly listedIn: Int32Array;
  private readonly keys: Float64Array;
  private ruin = 0;

  constructor(private readonly state: State) {
    this.listedIn = new Int32Array(state.problem.size);
    this.keys = new Float64Array(state.problem.size);
  }

  begin(): void {
    this.ruin++;
    this.users.length = 0;
  }

  /** The user and those nearest to it, `count` in all. */
  around(user: number, count: number): void {
    const { neighbours, pricer } = this.state;
    let near = neighbours.of(user);
    if (count > near.length + 1 && near.length + 1 < this.listedIn.length) {
      near = neighbours.nearest(user, count);
      pricer.work += 5 * count;
    }
    this.takeUser(user);
    for (let i = 0; i < count - 1 && i < near.length; i++) this.takeUser(near[i]);
  }

  /** Runs of consecutive stops near the user, until about `count` users are out. */
  strings(user: number, count: number): void {
    const { routes, neighbours, random } = this.state;
    const most = this.users.length + count;
    const near = neighbours.of(user);
    for (let i = -1; i < near.length && this.users.length < most; i++) {
      const other = i < 0 ? user : near[i];
      let stop = routes.stopOf[other];
      if (stop === null) this.list(other);
      if (stop === null || (i >= 0 && routes.isChanged(stop))) continue;
      const forward = random.next() < 0.5;
      let stops = 1 + random.below(LONGEST_STRING);
      if (random.next() < 0.5 && stops > 2) stop = forward ? stop.prev : stop.next;
      for (; stops > 0 && stop.flown && this.users.length < most; stops--) {
        const next: Stop = forward ? stop.next : stop.prev;
        if (!stop.isHome) this.takeStop(stop, stop.users <= 2 * count ? stop.users : count);
        stop = next;
      }
    }
  }

  /** Whole groups from the user's stop and those beside it: the users of a good group are often far apart. */
  groups(user: number, count: number): void {
    const { routes, random } = this.state;
    const most = this.users.length + count;
    const stop = routes.stopOf[user];
    if (stop === null) return;
    const stops = [stop, stop, stop.prev, stop.next];
    this.takeGroup(stop, routes.groupOf[user] as Group);
    for (let tries = count; tries > 0 && this.users.length < most; tries--) {
      const from = stops[random.below(stops.length)];
      if (from.users > 0) this.takeGroup(from, from.groups[random.below(from.groups.length)]);
    }
  }

  /** Moves a stop by force. Groups that cannot be served from there are taken out. */
  jolt(stop: Stop, x: number, y: number): void {
    const { pricer, routes, problem } = this.state;
    const kept: Group[] = [];
    for (const { users, minS } of stop.groups) {
      const near = users.filter((user) => problem.reaches(user, problem.squaredM(user, x, y)));
      const group = near.length ? pricer.groupAt(near, x, y, minS) : null;
      if (group) kept.push(group);
      for (const user of users) if (!group?.users.includes(user)) this.list(user);
    }
    routes.moveStop(stop, x, y, kept);
    if (kept.length === 0) routes.removeStop(stop);
  }

  /** The users taken out: at random, or by distance from a changed stop, the start or the seed. */
  ordered(seed: number): number[] {
    const { problem, random, routes } = this.state;
    const { keys, users } = this;
    const draw = random.next();
    if (draw < 0.5) return random.shuffle(users);
    const stop = draw < 0.8 ? routes.changed.find(({ flown }) => flown) : undefined;
    const x = stop ? stop.x : draw < 0.9 ? problem.scenario.start.x : problem.x[seed];
    const y = stop ? stop.y : draw < 0.9 ? problem.scenario.start.y : problem.y[seed];
    const sign = random.next() < 0.5 ? 1 : -1;
    for (let i = 0; i < users.length; i++) {
      const user = users[i];
      keys[user] = sign * problem.squaredM(user, x, y);
      let place = i;
      for (; place > 0 && keys[users[place - 1]] > keys[user]; place--) users[place] = users[place - 1];
      users[place] = user;
    }
    return users;
  }

  private takeStop(stop: Stop, count: number): void {
    const { random } = this.state;
    const most = this.users.length + count;
    while (stop.users > 0 && this.users.length < most) {
      this.takeGroup(stop, stop.groups[count >= stop.users ? 0 : random.below(stop.groups.length)]);
    }
  }

  private takeUser(user: number): void {
    const { routes, pricer } = this.state;
    const stop = routes.stopOf[user];
    const group = routes.groupOf[user];
    this.list(user);
    if (stop === null || group === null) return;
    const others = group.users.filter((other) => other !== user);
    const rest = others.length ? pricer.groupAt(others, stop.x, stop.y, group.minS) : null;
    if (rest) {
      routes.removeGroup(stop, group);
      routes.addGroup(stop, rest);
    } else this.takeGroup(stop, group);
  }

  private takeGroup(stop: Stop, group: Group): void {
    const { routes, pricer } = this.state;
    for (const user of group.users) this.list(user);
    pricer.work += 4;
    routes.removeGroup(stop, group);
    if (stop.users === 0) routes.removeStop(stop);
  }

  private list(user: number): void {
    if (this.listedIn[user] === this.ruin) return;
    this.listedIn[user] = this.ruin;
    this.users.push(user);
  }
}
