// NOMA and OFDMA in one form, so that (P2) and (P3) are each written once.
import type { Problem } from "./problem.js";

/** User n's rate is `share * log2(1 + boost * P_n / (the powers of its interferers + noise / gain))`. */
interface Signal {
  /** Of the band. */
  share: number;
  boost: number;
  /** Places in the decoding order. */
  interferers: number[];
  /** The users that must decode this signal. The weakest of them sets its rate (11). */
  decoders: number[];
}

const firstPlaces = (count: number): number[] => Array.from({ length: count }, (_, place) => place);

export function signalsOf({ access, radio }: Problem, size: number): Signal[] {
  const boost = radio.subbandNoise === "full" ? 1 : size;
  return firstPlaces(size).map((n) =>
    access === "noma"
      ? { share: 1, boost: 1, interferers: firstPlaces(n), decoders: firstPlaces(n + 1) }
      : { share: 1 / size, boost, interferers: [], decoders: [n] },
  );
}
