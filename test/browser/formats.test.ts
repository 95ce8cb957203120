import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fixture } from "../formats/points/reading.js";
import { button, download, opened, openPage, useBrowser } from "./page.js";

useBrowser();

// One file for each decoder that the page loads on demand.
test("the readers give the same users in a browser", async () => {
  const page = await openPage();
  for (const name of ["second-sheet.xlsx", "places.kmz", "windows-1252.csv"]) {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Open").click()]);
    await chooser.setFiles({ name, mimeType: "", buffer: readFileSync(fixture(`same/${name}`)) });
    await opened(page, name);
    const { users } = (await download(page, "Scenario")).json();
    expect(users).toMatchObject([{ id: "Café d’Or", lat: -33.45 }, { id: "North hall" }, { lon: -70.675 }]);
  }
});
