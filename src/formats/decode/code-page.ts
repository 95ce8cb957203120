// Guesses the encoding of text that is not Unicode. chardet's statistics need long prose, and a point file has a few
// names, so the shape of the words narrows the choice first.
import { analyse } from "chardet";
import { decodeAs } from "./text.js";

const SAMPLE_BYTES = 20_000;
const LATIN = ["windows-1252", "windows-1250", "windows-1254", "windows-1257"];

/** Each code page with words of a header that give it away, and what ordinary text in it consists of. */
const OTHERS: [encoding: string, header: RegExp, ordinary: RegExp][] = [
  ["shift_jis", /緯度|名称|名前|施設/, /[\u3000-\u30FF\u4E00-\u9FFF\uFF01-\uFF5E]/g],
  ["windows-1251", /широта|назва/i, /[А-ЯЁІЇЄ]?[а-яёіїє]{2,}|[А-ЯЁІЇЄ]{2,}(?![а-я])/g],
  ["gbk", /纬度|名称/, /[\u3000-\u303F\u4E00-\u9FFF\uFF01-\uFF5E]/g],
  ["euc-kr", /위도|이름/, /[가-힣]/g],
  ["big5", /緯度|名稱/, /[\u3000-\u303F\u4E00-\u9FFF\uFF01-\uFF5E]/g],
  ["euc-jp", /緯度|名称/, /[\u3000-\u30FF\u4E00-\u9FFF\uFF01-\uFF5E]/g],
  ["windows-1253", /πλάτος|όνομα/i, /[Ά-Ω]?[ά-ώ]{2,}|[Ά-Ω]{2,}(?![ά-ώ])/g],
  ["windows-1255", /רוחב/, /[א-ת]/g],
  ["windows-1256", /العرض|الاسم/, /[\u0621-\u0652]/g],
  ["windows-874", /ละติจูด/, /[\u0E01-\u0E4E]/g],
];

/** Beside letters, these show that windows-1252 is the wrong table: they are Central European letters. */
const SIGN_IN_WORD = /\p{L}[³¹¿¾¼¥£¯]\p{L}|[£¯][a-z]|[a-z][³¹]|[\x80-\x9F]/u;
const SIBLINGS: Record<string, string> = { "iso-8859-2": "windows-1250", "iso-8859-9": "windows-1254", gb18030: "gbk" };

const isLetter = (byte: number): boolean => (byte | 32) >= 97 && (byte | 32) <= 122;

/** The words that have a byte outside ASCII, with a space after each. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  for (let start = 0, end = 0; start < bytes.length && sample.length < SAMPLE_BYTES; start = ++end) {
    while (bytes[end] >= 0x40) end++;
    const word = bytes.subarray(start, Math.min(end, start + 1000));
    if (word.some((byte) => byte > 127)) sample.push(...word, 32);
  }
  return Uint8Array.from(sample);
}

/** In the Latin alphabet accented letters are few among plain ones. Signs such as the degree's stand alone. */
function looksLatin(sample: Uint8Array): boolean {
  let balance = 0;
  sample.forEach((byte, i) => {
    if (isLetter(byte)) balance++;
    else if (byte > 127 && (sample[i + 1] > 127 || (byte < 0xa0 && isLetter(sample[i + 1])))) balance -= 2;
  });
  return balance >= 0;
}

function shareOf(text: string, ordinary: RegExp): number {
  const foreign = text.replace(/[ -~°]/g, "").length;
  return text.includes("\uFFFD") ? 0 : (text.match(ordinary) ?? []).join("").length / foreign;
}

export function guessCodePage(bytes: Uint8Array): string {
  const sample = sampleOf(bytes);
  const readings = OTHERS.map(([encoding, header, ordinary]) => {
    const text = decodeAs(sample, encoding);
    return { encoding, named: header.test(text), fits: shareOf(text, ordinary) > 0.6 };
  });
  const named = readings.find((reading) => reading.named);
  if (named) return named.encoding;

  const confidence = new Map<string, number>();
  for (const match of analyse(sample).reverse()) {
    const name = match.name.toLowerCase();
    confidence.set(SIBLINGS[name] ?? name.replace("iso-8859-1", LATIN[0]), match.confidence);
  }
  const likeliest = (encodings: string[], lead: number): string => {
    const score = (encoding: string): number =>
      (confidence.get(encoding) ?? 0) + (encoding === encodings[0] ? lead : 0);
    return encodings.reduce((best, encoding) => (score(encoding) > score(best) ? encoding : best));
  };
  const fitting = readings.filter((reading) => reading.fits).map((reading) => reading.encoding);
  if (fitting.length > 0 && !looksLatin(sample)) return likeliest(fitting, 5);
  return SIGN_IN_WORD.test(decodeAs(sample, LATIN[0])) ? LATIN[1] : likeliest(LATIN, 20);
}
