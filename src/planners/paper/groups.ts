// From K-means' clusters to groups that can be served.
import type { User } from "../../scenario/types.js";
import { kMeans, membersOf } from "./kmeans.js";
import { type Group, nearestFirst, type Problem } from "./problem.js";
import { leastHoldS } from "./split.js";

/** One group for each cluster, at its centroid. */
export function groupsOf(users: readonly User[], count: number, seed: number): Group[] {
  const { labels, centroids } = kMeans(users, count, seed);
  return membersOf(users, labels, count).map((members, m) => nearestFirst({ ...centroids[m], users: members }));
}

export function isServable(problem: Problem, group: Group): boolean {
  return Number.isFinite(leastHoldS(problem, group));
}

/**
 * At least `least` groups, all servable: each cluster that is not is split in two, again and again. Raising the count
 * alone would not do, since J gains little from parting a dense crowd, and K-means parts nearly everyone else first.
 */
export function servableGroupsOf(problem: Problem, least: number, seed: number): Group[] {
  const split = (group: Group): Group[] =>
    group.users.length === 1 || isServable(problem, group) ? [group] : groupsOf(group.users, 2, seed).flatMap(split);
  const groups = groupsOf(problem.users, least, seed).flatMap(split);
  if (groups.length === least) return groups;
  // Algorithm 1's own answer for the new count stands where it can.
  const afresh = groupsOf(problem.users, groups.length, seed);
  return afresh.every((group) => isServable(problem, group)) ? afresh : groups;
}
