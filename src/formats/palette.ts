/** Okabe and Ito's colours, which colour-blind readers can tell apart. Their yellow, faint on white, is left out. */
export const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#4d4d4d"] as const;

/** The colour of a flight or a group, counted from 0. */
export function colourOf(index: number): string {
  return PALETTE[index % PALETTE.length];
}
