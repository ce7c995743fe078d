// Freezes a release: `node --import tsx tests/released/record.ts NAME FONT`, in a built checkout of it.
// FONT is a TrueType file with a "g" and little else. A record is never changed once it has been made.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { octavo } from "../support/cli.js";
import { SHARED } from "../support/needs.js";
import { BOOKS } from "./books.js";
import { SAMPLE_WORDS, commands, entries, fixtures, library, outputs, positionsIn, wasm } from "./observe.js";
import { cardContents, packInk, useCard } from "./stored.js";

const [name, font] = process.argv.slice(2);
const folder = join("tests/released", name);
const cleanUps = [];
const test = { after: (cleanUp) => cleanUps.push(cleanUp) };

async function positionsOf(cases) {
  const found = {};
  for (const [key, bytes, word] of cases) {
    const { chapterCount, edges } = await positionsIn(bytes, word);
    found[key] = { chapterCount, edges: edges.join(" ") };
  }
  return found;
}

mkdirSync(folder);
cpSync(useCard(test), join(folder, "card"), { recursive: true, filter: (path) => !path.endsWith("cache") });
octavo("font", font, "--out", join(folder, "frozen.octfont"));
const record = {
  fixtures: fixtures(),
  entries: await entries(),
  commands: commands(),
  outputs: outputs(test),
  library: await library(),
  wasm: await wasm(),
  positions: await positionsOf(Object.entries(BOOKS).map((book) => [...book, "marker"])),
  samples: await positionsOf(
    Object.entries(SAMPLE_WORDS).map(([path, word]) => [path, readFileSync(join(SHARED, "books", path)), word]),
  ),
  card: cardContents(test, join(folder, "card")),
  pack: packInk(test, join(folder, "frozen.octfont")),
};
writeFileSync(join(folder, "record.json"), JSON.stringify(record));
for (const cleanUp of cleanUps) cleanUp();
