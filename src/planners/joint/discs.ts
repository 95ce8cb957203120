import { length, type Problem } from "./problem.js";

const MOST_ROUNDS = 12;

/** Finds the point nearest to a target that is within reach of each of some users. */
export class Discs {
  readonly users: number[] = [];
  // The answer.
  x = 0.5;
  y = 0.5;
  private squaredM = 0.5;
  /** The one or two users at the edge of whose reach the answer lies. */
  private first = -1;
  private second = -1;

  constructor(private readonly problem: Problem) {}

  /** False if there is no such point. Adds the worst-served user to those that bind, until none is out of reach. */
  project(x: number, y: number): boolean {
    this.x = x;
    this.y = y;
    this.first = -1;
    this.second = -1;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const user = this.farthestOut();
      if (user < 0) return true;
      const { first, second } = this;
      this.squaredM = Number.POSITIVE_INFINITY;
      this.tryEdge(user, first, second, x, y);
      if (this.squaredM < Number.POSITIVE_INFINITY) continue;
      if (first >= 0) this.tryCorners(user, first, second, x, y);
      if (second >= 0) this.tryCorners(user, second, first, x, y);
      if (this.squaredM === Number.POSITIVE_INFINITY) return false;
    }
    return false;
  }

  private farthestOut(): number {
    const { problem, x, y } = this;
    let worst = -1;
    let worstM = 0;
    for (const user of this.users) {
      const squaredM = problem.squaredM(user, x, y);
      if (problem.reaches(user, squaredM)) continue;
      const outM = Math.sqrt(squaredM) - problem.aimM[user];
      if (outM > worstM) {
        worst = user;
        worstM = outM;
      }
    }
    return worst;
  }

  private covers(user: number, x: number, y: number): boolean {
    return user < 0 || this.problem.reaches(user, this.problem.squaredM(user, x, y));
  }

  private offer(x: number, y: number, first: number, second: number, targetX: number, targetY: number): void {
    const squaredM = (x - targetX) * (x - targetX) + (y - targetY) * (y - targetY);
    if (squaredM >= this.squaredM) return;
    this.squaredM = squaredM;
    this.x = x;
    this.y = y;
    this.first = first;
    this.second = second;
  }

  private tryEdge(user: number, other: number, third: number, targetX: number, targetY: number): void {
    const { x: xs, y: ys, aimM } = this.problem;
    const share = Math.min(1, aimM[user] / (length(targetX - xs[user], targetY - ys[user]) || 1));
    const x = xs[user] + share * (targetX - xs[user]);
    const y = ys[user] + share * (targetY - ys[user]);
    if (this.covers(other, x, y) && this.covers(third, x, y)) this.offer(x, y, user, -1, targetX, targetY);
  }

  private tryCorners(user: number, other: number, third: number, targetX: number, targetY: number): void {
    const { x: xs, y: ys, aimM } = this.problem;
    const dx = xs[other] - xs[user];
    const dy = ys[other] - ys[user];
    const apart = dx * dx + dy * dy;
    const along = 0.5 + (aimM[user] * aimM[user] - aimM[other] * aimM[other]) / (2 * apart);
    const across = Math.sqrt((aimM[user] * aimM[user]) / apart - along * along);
    if (!(across >= 0)) return;
    for (let side = -1; side <= 1; side += 2) {
      const x = xs[user] + along * dx - side * across * dy;
      const y = ys[user] + along * dy + side * across * dx;
      if (this.covers(third, x, y)) this.offer(x, y, user, other, targetX, targetY);
    }
  }
}
