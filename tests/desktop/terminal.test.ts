// A book's words cannot drive the terminal that shows them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { FolderCard } from "../../host/card/folder-card.js";
import { folderWith, octavo } from "../support/cli.js";
import { fromMenu } from "../support/driving.js";
import { oneChapter, tocNav } from "../support/epub.js";
import { openOn } from "../support/reading.js";

const WORDS = "Ebb \x1b]0;x\x07\u009b2J\x7f flow";
const BOOK = oneChapter(`<h1>${WORDS}</h1><p>${WORDS}</p>`, "", {
  metadata: `<dc:title>${WORDS}</dc:title><dc:creator>${WORDS}</dc:creator>`,
  nav: tocNav([["c0.xhtml", WORDS]]),
});

test("no command passes on a book's control characters", (t) => {
  const card = folderWith(t, { "book.epub": BOOK });
  const [book, map] = [join(card, "book.epub"), join(card, "map.json")];
  fromMenu(openOn(new FolderCard(card)), "Add a bookmark").close();
  const commands = [
    ["text", book],
    ["text", book, "--paged"],
    ["info", book],
    ["info", book, "--json"],
    ["search", book, "flow"],
    ["run", card, "--open", "book.epub"],
    ["notes", card],
    ["notes", card, "--json"],
  ];
  const outputs = commands.map((args) => [args.join(" "), octavo(...args).stdout]);
  octavo("convert", book, map);
  for (const [name, output] of [...outputs, [map, readFileSync(map, "utf8")]]) {
    assert.match(output, /Ebb.*flow/s, name);
    assert.doesNotMatch(output, /[^\P{Cc}\t\n\f]/u, name);
  }
});
