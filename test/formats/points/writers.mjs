// Writes sites `{id, lat, lon}` in every supported format, for the tests and for bench/reading.mjs.
import { TextReader, Uint8ArrayWriter, ZipWriter } from "@zip.js/zip.js/lib/zip-core-native.js";

export const utf8 = (text) => new TextEncoder().encode(text);

const xml = (text) => String(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

export async function zip(files) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  for (const [name, text] of Object.entries(files)) await writer.add(name, new TextReader(text));
  return writer.close();
}

export const rowsOf = (sites) => [["name", "lat", "lon"], ...sites.map(({ id, lat, lon }) => [id, lat, lon])];

export function csv(rows, separator = ",", lineEnd = "\n") {
  const cell = (text) => (text.includes(separator) || /["\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return rows.map((row) => row.map(String).map(cell).join(separator) + lineEnd).join("");
}

/** A workbook from the rows of each sheet, by its name. */
export function xlsx(sheets) {
  const cell = (value) =>
    typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${xml(value)}</t></is></c>`;
  const sheet = (rows) => rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("");
  const names = Object.keys(sheets);
  const each = (write) => names.map(write).join("");
  return zip({
    "xl/workbook.xml": `<workbook>${each((name, i) => `<sheet name="${name}" r:id="r${i}"/>`)}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((_, i) => `<Relationship Id="r${i}" Target="${i}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(names.map((name, i) => [`xl/${i}.xml`, `<worksheet>${sheet(sheets[name])}</worksheet>`])),
  });
}

function kml(sites) {
  const placemark = ({ id, lat, lon }) =>
    `<Placemark><name>${xml(id)}</name><Point><coordinates>${lon},${lat}</coordinates></Point></Placemark>\n`;
  return `<kml><Document>\n${sites.map(placemark).join("")}</Document></kml>`;
}

const waypoint = ({ id, lat, lon }) => `<wpt lat="${lat}" lon="${lon}"><name>${xml(id)}</name></wpt>\n`;

const feature = ({ id, lat, lon }) => ({
  type: "Feature",
  properties: { name: id },
  geometry: { type: "Point", coordinates: [lon, lat] },
});

/** By the file's extension. Each gives bytes, or a promise of them. */
export const WRITERS = {
  csv: (sites) => utf8(csv(rowsOf(sites))),
  xlsx: (sites) => xlsx({ Sites: rowsOf(sites) }),
  geojson: (sites) => utf8(JSON.stringify({ type: "FeatureCollection", features: sites.map(feature) })),
  kml: (sites) => utf8(kml(sites)),
  kmz: (sites) => zip({ "doc.kml": kml(sites) }),
  gpx: (sites) => utf8(`<gpx>\n${sites.map(waypoint).join("")}</gpx>`),
};
