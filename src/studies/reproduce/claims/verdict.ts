// One rule turns measurements into verdicts, for every claim alike.

export type Verdict = "holds" | "holds in part" | "does not hold";

/** The shares of its cases that a check must pass. */
export const SHARES = { holds: 0.9, inPart: 0.5 };

export interface Case {
  layout: number;
  /** What tells it from the layout's other cases. */
  detail: string;
  /** None where a run found no plan. Such a case does not pass. */
  value?: number;
}

/** A measure, and the range in which it must lie for the claim to be right. */
export interface Check {
  measure: string;
  unit: "" | "%" | "m";
  least?: number;
  most?: number;
  cases: Case[];
}

export interface JudgedCheck extends Check {
  passed: number;
  verdict: Verdict;
  /** Of the cases that have a value. */
  spread?: { lowest: number; median: number; highest: number };
}

export interface Claim {
  title: string;
  /** What the paper says, in our words. */
  statement: string;
  /** The main figures measured, as a sentence that does not presume the verdict. */
  finding: string;
  /** The name of the figure or table that shows it. */
  shownIn: string;
  checks: Check[];
}

export interface JudgedClaim extends Claim {
  checks: JudgedCheck[];
  verdict: Verdict;
}

export function passes({ least, most }: Check, { value }: Case): boolean {
  return value !== undefined && value >= (least ?? value) && value <= (most ?? value);
}

export function spreadOf(cases: readonly Case[]): JudgedCheck["spread"] {
  const values = cases.flatMap(({ value }) => value ?? []).sort((a, b) => a - b);
  const last = values.length - 1;
  const median = (values[last >> 1] + values[(last + 1) >> 1]) / 2;
  return last < 0 ? undefined : { lowest: values[0], median, highest: values[last] };
}

function judgeCheck(check: Check): JudgedCheck {
  const passed = check.cases.filter((one) => passes(check, one)).length;
  const share = passed / check.cases.length;
  const verdict = share >= SHARES.holds ? "holds" : share >= SHARES.inPart ? "holds in part" : "does not hold";
  return { ...check, passed, verdict, spread: spreadOf(check.cases) };
}

/** Where its checks agree, a claim has their verdict. Otherwise it holds in part. */
export function judge(claim: Claim): JudgedClaim {
  const checks = claim.checks.map(judgeCheck);
  const { verdict } = checks[0];
  return { ...claim, checks, verdict: checks.every((check) => check.verdict === verdict) ? verdict : "holds in part" };
}

export function withUnit(value: number, unit: Check["unit"]): string {
  const size = Math.abs(value);
  const digits = size >= 100 ? 0 : size >= 1 ? 1 : size >= 0.1 ? 2 : 3;
  return `${Number(value.toFixed(digits)) + 0}${unit === "m" ? " m" : unit}`.replace("-", "\u2212");
}

export function thresholdText(check: Check): string {
  const { least, most } = check;
  const bounds = least === most ? { exactly: least } : { "at least": least, "at most": most };
  return Object.entries(bounds)
    .flatMap(([words, value]) => (value === undefined ? [] : `${words} ${withUnit(value, check.unit)}`))
    .join(" and ");
}
