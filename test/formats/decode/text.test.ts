import { expect, test } from "vitest";
import { decodeText } from "../../../src/formats/decode/text.js";

const table = (hex) => Buffer.concat([Buffer.from("name,x,y\n"), Buffer.from(hex, "hex"), Buffer.from(",1,2\n")]);

// The bytes are from Python's codecs.
test.each([
  ["windows-1252", "L’école – 5 €", "4c92e9636f6c65209620352080"],
  ["windows-1252", "São João da Conceição", "53e36f204a6fe36f20646120436f6e636569e7e36f"],
  ["windows-1250", "Szkoła Łódź", "537a6b6fb36120a3f3649f"],
  ["windows-1250", "Náměstí Přerov", "4ee16dec7374ed2050f865726f76"],
  ["windows-1254", "Kadıköy Şişli", "4b6164fd6bf67920de69fe6c69"],
  ["windows-1251", "Дом культуры", "c4eeec20eaf3ebfcf2f3f0fb"],
  ["windows-1253", "Σχολείο Αθήνας", "d3f7efebe5dfef20c1e8deede1f2"],
  ["windows-1256", "مدرسة النور", "e3cfd1d3c920c7e1e4e6d1"],
  ["shift_jis", "山の小学校", "8e5282cc8fac8a778d5a"],
  ["gbk", "人民医院", "c8cbc3f1d2bdd4ba"],
  ["big5", "台北國小", "a578a55fb0eaa470"],
  ["euc-kr", "마을회관", "b8b6c0bbc8b8b0fc"],
])("%s is recognised from a few words", async (encoding, words, hex) => {
  const decoded = await decodeText(table(hex));
  expect(decoded.text).toBe(`name,x,y\n${words},1,2\n`);
  expect(decoded.encoding).toContain(`${encoding} (a guess`);
});

test("a given encoding is used, by its Windows number too", async () => {
  expect(await decodeText(table("e9"), "cp1251")).toMatchObject({
    text: "name,x,y\nй,1,2\n",
    encoding: "windows-1251",
  });
  expect((await decodeText(table("8e52"), "cp932")).text).toContain("山");
});

test("one damaged byte in UTF-8 costs one character, and is reported", async () => {
  const { text, warnings } = await decodeText(table("e5b1b1e6a0a1e9"));
  expect(text).toContain("山校\uFFFD");
  expect(warnings.join()).toContain("line 2, column 3");
});

test("a long file keeps its count of lines", async () => {
  const { text } = await decodeText(Buffer.from(`a${"\r\n".repeat(70_000)}b${"\r\r\n".repeat(70_000)}`));
  expect(text.length).toBe(140_002);
});
