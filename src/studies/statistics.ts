import jStat from "jstat";

/** A mean with its 95% interval. No values give no mean, and one value no interval. */
export interface Estimate {
  count: number;
  mean?: number;
  low?: number;
  high?: number;
}

/** A running mean and variance, by Welford's method. It keeps no values. */
export class Tally {
  private count = 0;
  private mean = 0;
  private squares = 0;

  add(value: number): void {
    const step = value - this.mean;
    this.count++;
    this.mean += step / this.count;
    this.squares += step * (value - this.mean);
  }

  /** The interval is Student's. */
  estimate(): Estimate {
    const { count, mean } = this;
    if (count < 2) return count ? { count, mean } : { count };
    const half = jStat.studentt.inv(0.975, count - 1) * Math.sqrt(this.squares / (count - 1) / count);
    return { count, mean, low: mean - half, high: mean + half };
  }
}

/** 1 where all get the same, and 1/n where one of n gets everything. */
export function jainIndex(shares: readonly number[]): number {
  const sum = shares.reduce((total, share) => total + share, 0);
  const squares = shares.reduce((total, share) => total + share * share, 0);
  return Math.min(1, (sum * sum) / (shares.length * squares));
}
