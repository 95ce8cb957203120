/**
 * A ceiling on a function over 0 to `end`. `ceiling` gives one for any interval, and the interval with the highest
 * is halved, `splits` times or until no ceiling is above `enough`.
 */
export function peak(
  end: number,
  ceiling: (from: number, to: number) => number,
  splits: number,
  enough = Number.NEGATIVE_INFINITY,
): number {
  const piece = (from: number, to: number): { from: number; to: number; value: number } => ({
    from,
    to,
    value: ceiling(from, to),
  });
  const pieces = [piece(0, end)];
  for (let split = 0; ; split++) {
    const top = pieces.reduce((best, { value }, i) => (value > pieces[best].value ? i : best), 0);
    const { from, to, value } = pieces[top];
    if (split === splits || value <= enough) return value;
    pieces.splice(top, 1, piece(from, (from + to) / 2), piece((from + to) / 2, to));
  }
}

/** As `peak`, for a floor. */
export function trough(end: number, floor: (from: number, to: number) => number, splits: number): number {
  return -peak(end, (from, to) => -floor(from, to), splits);
}
