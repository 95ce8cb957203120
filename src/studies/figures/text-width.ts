/** Arial's widths in em, for the characters that are not about as wide as a digit. */
const WIDTHS_EM: [RegExp, number][] = [
  [/[ijl']/, 0.222],
  [/[ftI ,.:;/![\]]/, 0.278],
  [/[r()-]/, 0.333],
  [/[cksvxyzJ]/, 0.5],
  [/[mMW%]/, 0.87],
  [/[A-Zw]/, 0.69],
  [/[\u2E80-\u{10FFFF}]/u, 1],
];
const DIGIT_EM = 0.556;

/** Near enough to lay out a figure, and the same on every machine. */
export function textWidthPx(text: string, fontSizePx: number): number {
  const widthEm = (character: string): number => WIDTHS_EM.find(([kind]) => kind.test(character))?.[1] ?? DIGIT_EM;
  return fontSizePx * [...text].reduce((sum, character) => sum + widthEm(character), 0);
}
