import { expect, test } from "vitest";
import { solveStandardForm } from "../../../src/planners/paper/clarabel.js";
import { ConicProgram } from "../../../src/planners/paper/conic.js";

/** Most log(1 + x) + log(1 + 3y) with x + y <= 2. */
function waterFilling() {
  const program = new ConicProgram();
  const [x, y, s, t] = [0, 1, 2, 3].map(() => program.variable());
  program.expAtMost([0, [s, 1]], [1, [x, 1]]);
  // A variable named twice in a row counts twice.
  program.expAtMost([0, [t, 1]], [1, [y, 1], [y, 2]]);
  program.nonNegative([2, [x, -1], [y, -1]]);
  program.maximise([
    [s, 1],
    [t, 1],
  ]);
  return program.solve();
}

test("exponential cones fill water to one level", () => {
  // 1 + x = 1/3 + y, so x = 2/3 and y = 4/3.
  const [x, y] = waterFilling();
  expect(x).toBeCloseTo(2 / 3, 3);
  expect(y).toBeCloseTo(4 / 3, 3);
});

test("a norm cone gives the farthest point of a disc", () => {
  const program = new ConicProgram();
  const [x, y] = [program.variable(), program.variable()];
  program.normAtMost(
    [
      [-1, [x, 1]],
      [0, [y, 1]],
    ],
    [5],
  );
  program.maximise([
    [x, 3],
    [y, 4],
  ]);
  expect(program.solve()).toEqual([expect.closeTo(4, 6), expect.closeTo(4, 6)]);
});

test("an infeasible program has no answer", () => {
  const program = new ConicProgram();
  const x = program.variable();
  program.nonNegative([-2, [x, 1]]);
  program.nonNegative([1, [x, -1]]);
  expect(program.solve()).toBeUndefined();
});

test("after many panics the solver gives the same answer as before", () => {
  const before = waterFilling();
  // The column starts promise more entries than there are, which trips an assertion inside Clarabel.
  const broken = {
    costs: Float64Array.of(1),
    columnStarts: Uint32Array.of(0, 5),
    rows: Uint32Array.of(0),
    values: Float64Array.of(1),
    b: Float64Array.of(1),
    cones: { nonneg: 1, soc: [], exp: 0 },
  };
  for (let i = 0; i < 20; i++) expect(solveStandardForm(broken)).toBeUndefined();
  expect(waterFilling()).toEqual(before);
});
