export const EXIT = { done: 0, brokenLimit: 1, badInput: 2, infeasible: 3, fault: 4, interrupted: 130 } as const;
