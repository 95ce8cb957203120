import { solveStandardForm } from "./clarabel.js";

export type Term = [variable: number, coefficient: number];
/** A constant plus its terms. */
export type Affine = [constant: number, ...terms: Term[]];

export function times(factor: number, terms: readonly Term[]): Term[] {
  return terms.map(([variable, coefficient]) => [variable, factor * coefficient]);
}

/** A convex program, written one constraint at a time. */
export class ConicProgram {
  private readonly gains: number[] = [];
  private readonly linear: Affine[] = [];
  private readonly norms: Affine[][] = [];
  private readonly exponentials: Affine[] = [];

  /** Returns the new variable's place in the solution. */
  variable(): number {
    return this.gains.push(0) - 1;
  }

  /** Adds terms to the objective. */
  maximise(terms: readonly Term[]): void {
    for (const [variable, coefficient] of terms) this.gains[variable] += coefficient;
  }

  nonNegative(value: Affine): void {
    this.linear.push(value);
  }

  /** |vector| <= most */
  normAtMost(vector: Affine[], most: Affine): void {
    this.norms.push([most, ...vector]);
  }

  /** exp(exponent) <= most, which is also exponent <= log(most) */
  expAtMost(exponent: Affine, most: Affine): void {
    this.exponentials.push(exponent, [1], most);
  }

  /** The value of each variable at the optimum, or nothing where the solver finds none. */
  solve(): number[] | undefined {
    const constraints = [...this.linear, ...this.norms.flat(), ...this.exponentials];
    const columns = this.gains.map(() => new Map<number, number>());
    constraints.forEach(([, ...terms], row) => {
      for (const [variable, coefficient] of terms) {
        if (coefficient !== 0) columns[variable].set(row, (columns[variable].get(row) ?? 0) - coefficient);
      }
    });
    const columnStarts = new Uint32Array(columns.length + 1);
    for (const [index, column] of columns.entries()) columnStarts[index + 1] = columnStarts[index] + column.size;
    return solveStandardForm({
      costs: Float64Array.from(this.gains, (gain) => -gain),
      columnStarts,
      rows: Uint32Array.from(columns.flatMap((column) => [...column.keys()])),
      values: Float64Array.from(columns.flatMap((column) => [...column.values()])),
      b: Float64Array.from(constraints, ([constant]) => constant),
      cones: {
        nonneg: this.linear.length,
        soc: this.norms.map((cone) => cone.length),
        exp: this.exponentials.length / 3,
      },
    });
  }
}
