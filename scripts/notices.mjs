// The licences of other people's code that the bundles carry.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

export function writeNotices(metafiles) {
  const folders = new Set();
  for (const path of metafiles.flatMap((metafile) => Object.keys(metafile.inputs))) {
    const match = /^(.*node_modules\/(?:@[^/]+\/)?[^/]+|vendor\/[^/]+)\//.exec(path);
    if (match && existsSync(match[1])) folders.add(match[1]);
  }
  const sections = [...folders].sort().map((folder) => {
    const files = readdirSync(folder).filter((name) => /^(licen[cs]e|copying|notice)/i.test(name));
    const text = files.length
      ? files.map((name) => readFileSync(`${folder}/${name}`, "utf8").trim()).join("\n\n")
      : `Licence: ${JSON.parse(readFileSync(`${folder}/package.json`, "utf8")).license}`;
    return `== ${folder.replace(/.*(node_modules|vendor)\//, "")} ==\n\n${text}\n`;
  });
  const notices = sections.join("\n");
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", notices);
  if (existsSync("dist/web")) writeFileSync("dist/web/THIRD-PARTY-NOTICES.txt", notices);
}
