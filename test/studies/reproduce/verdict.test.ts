import { expect, test } from "vitest";
import { judge, thresholdText } from "../../../src/studies/reproduce/claims/verdict.js";

const checkOf = (values, range = { least: 1 }) => ({
  measure: "",
  unit: "%",
  ...range,
  cases: values.map((value) => ({ layout: 1, detail: "", value })),
});
const passing = (count) => checkOf(Array.from({ length: 20 }, (_, index) => (index < count ? 1 : 0.99)));
const judged = (...checks) => judge({ title: "", statement: "", finding: "", shownIn: "", checks });

test.each([
  [20, "holds"],
  [18, "holds"],
  [17, "holds in part"],
  [10, "holds in part"],
  [9, "does not hold"],
])("a check with %i of 20 cases passed %s", (count, verdict) =>
  expect(judged(passing(count)).checks[0]).toMatchObject({ passed: count, verdict }),
);

test("a claim has the verdict that its checks share, and otherwise holds in part", () => {
  expect(judged(passing(20), passing(19)).verdict).toBe("holds");
  expect(judged(passing(0), passing(9)).verdict).toBe("does not hold");
  expect(judged(passing(20), passing(0)).verdict).toBe("holds in part");
  expect(judged(passing(0), passing(10)).verdict).toBe("holds in part");
});

test("a case without a plan does not pass, and is left out of the median", () => {
  const [check] = judged(checkOf([10, undefined, 2, 0, 4], { most: 4 })).checks;
  expect(check).toMatchObject({ passed: 3, spread: { lowest: 0, median: 3, highest: 10 } });
});

test("a threshold reads as words", () => {
  const ranges = [{ least: 0.1 }, { most: 10 }, { least: 100, most: 100 }];
  expect(ranges.map((range) => thresholdText(checkOf([], range)))).toEqual([
    "at least 0.1%",
    "at most 10%",
    "exactly 100%",
  ]);
});
