import type { Planner } from "../planner.js";

export const planPaper: Planner = () => {
  throw new Error("the paper method is not built yet");
};
