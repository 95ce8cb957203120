import type { Planner } from "../planner.js";

export const planJoint: Planner = () => {
  throw new Error("the joint method is not built yet");
};
