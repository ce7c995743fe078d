// Notes that are written out, by the reader and by the desktop, are only text to a Markdown renderer.
import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeHTML } from "entities";
import { marked } from "marked";
import { startBuiltOnV8 } from "../../host/engines/built.js";
import { notesAsMarkdown, notesOn } from "../../host/reader/card-notes.js";
import { fromMenu } from "../support/driving.js";
import { oneChapter, tocNav } from "../support/epub.js";
import { cardWith, openOn } from "../support/reading.js";

const TEXTS = [
  "- a list",
  "+ a list",
  "1984. A year",
  "2) a list",
  "---",
  "=== a",
  "# a heading #",
  "> a quotation",
  "<script>alert(1)</script> <img src=x onerror=a>",
  "![a](b) [c](javascript:d) <e@f>",
  "``` `code` ~~gone~~ *a* _b_ \\* &amp;",
];

/** The card, once a book with this text as its title, author, chapter and first words has a bookmark written out. */
function exported(text) {
  const given = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const metadata = `<dc:title>${given}</dc:title><dc:creator>${given}</dc:creator>`;
  const card = cardWith(oneChapter(`<p>${given}</p>`, "", { metadata, nav: tocNav([["c0.xhtml", given]]) }));
  fromMenu(fromMenu(openOn(card), "Add a bookmark"), "Write highlights to a file");
  return card;
}

const pathOn = (card) => [...card.files.keys()].find((path) => path.startsWith("highlights/"));

for (const text of TEXTS) {
  test(text, () => {
    const card = exported(text);
    for (const markdown of [
      String(card.files.get(pathOn(card)).bytes),
      notesAsMarkdown(notesOn(card, startBuiltOnV8)),
    ]) {
      const blocks = marked(markdown.replace(/…$/m, ""))
        .replace(/<\/?blockquote>\n/g, "")
        .trim()
        .split("\n");
      assert.deepEqual(
        blocks.map((block) =>
          /^<(\w+)>([^<]*)<\/\1>$/
            .exec(block)
            ?.slice(1)
            .map((part) => decodeHTML(part)),
        ),
        [
          ["h1", text],
          ["p", text],
          ["h2", text],
          ["p", `Bookmark: ${text}`],
        ],
      );
    }
  });
}

test("the file is named by the title's letters, in any script, and stays in its folder", () => {
  for (const [title, name] of [
    ["../../.octavo/settings", "octavo-settings-"],
    ["Война и мир: том 1", "война-и-мир-том-1-"],
    ["潮\u202e|?*".repeat(40), "潮-".repeat(12)],
    ["…", ""],
  ])
    assert.match(pathOn(exported(title)), new RegExp(`^highlights/${name}[0-9a-f]{8}\\.md$`));
});
