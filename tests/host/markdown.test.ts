// Markdown, beside `marked`.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { describe, test } from "node:test";
import fc from "fast-check";
import { MemoryCard } from "../../host/card/memory-card.js";
import { openBook } from "../../host/entries/node.js";
import { displayOf } from "../support/display.js";
import { fromMenu, press } from "../support/driving.js";
import { openAt } from "../support/editions.js";
import { scene } from "../support/images.js";
import { byMarked, byOctavo } from "../support/markdown.js";
import { shown, squeezed } from "../support/reading.js";

const CASES = {
  headings: "# One #\n\nTwo\n===\n\nThree\nlines\n---\n###### Six\n####### seven\n#tag",
  emphasis: "*a* __b__ ***c*** **d *e* f** snake_case_name 2 * 3 * 4 ~~gone~~ **«g»**, *h **i***\n\n*open",
  code: "`a` `` b`c `` `<p>&amp;`\n\n    one\n\n      two\n\n~~~js\n*x* <b>\n\n```\n~~~\nafter",
  lists: "- a\n  - b\n\n    c\n- d\nlazy\n\n3. e\n4. f\n\n1) g\n\n+ h\n* * *\ntext\n2. not a list",
  quotations: "> a\nlazy\n> > b\n>\n> - c\n> ```\n> d\n\n> e",
  links:
    '[a](http://a.example "t") [b][Two  Words] [c][] [d] [e][none] <http://f.example> <g@h.example>\n\n[two words]: <http://b.example/x>\n[C]: http://c.example\n  "title"\n[d]: http://d.example/(1)',
  "bare addresses": "See https://a.example/x_y_z. Or (www.b.example/a(b)) now.",
  pictures: "![a *b*](x.png) [![c](y.png 't')](http://z.example) ![d][e]\n\n[e]: w.png",
  escapes: "\\*a\\* \\a &copy; &#65; &nope; AT&T a < b 1\\. \\[c]",
  breaks: "a  \nb\\\nc\nd",
  tables: "before\n| a | b | c |\n|:--|--:|:-:|\n| `x\\|y` | *d* |\ne | f | g\n\nafter",
  HTML: "<div>\n*a*\n</div>\n\n<!-- one\n\ntwo -->\n\nb <i>*c*</i>\n\n<details>\n\n*d*\n\n</details>",
};

describe("as marked reads it", () => {
  for (const [name, source] of Object.entries(CASES))
    for (const lineEnd of ["\n", "\r\n"])
      test(`${name}, with ${JSON.stringify(lineEnd)}`, async () =>
        assert.equal(await byOctavo(source.replaceAll("\n", lineEnd)), byMarked(source)));

  test("the manual", async () => {
    for (const name of readdirSync("docs").filter((file) => file.endsWith(".md"))) {
      const source = readFileSync(`docs/${name}`, "utf8");
      assert.equal(await byOctavo(source), byMarked(source), name);
    }
  });

  test("made-up documents", async () => {
    const words = fc.constantFrom(
      "tide",
      "*low*",
      "**high water**",
      "`a*b`",
      "[map](http://a.example)",
      "_x_",
      "5 < 6",
      "é",
    );
    const line = fc.array(words, { minLength: 1, maxLength: 4 }).map((list) => list.join(" "));
    const start = fc.constantFrom("", "## ", "> ", "- ", "1. ", "> - ", "- > ");
    const block = fc.tuple(start, line, fc.constantFrom("\n", "\n\n")).map((parts) => parts.join(""));
    const agrees = async (blocks) => assert.equal(await byOctavo(blocks.join("")), byMarked(blocks.join("")));
    await fc.assert(fc.asyncProperty(fc.array(block, { minLength: 1, maxLength: 5 }), agrees), {
      numRuns: 100,
      seed: 1,
    });
  });
});

const textOf = async (source) => (await openBook(Buffer.from(source), { name: "a.md" })).text();
const read = (source, options) => openAt(new MemoryCard().put("a.md", Buffer.from(source)), "a.md", options);

test("no word is lost from a paragraph, a heading, a row or a line of code, however long", async () => {
  const words = Array.from({ length: 6000 }, (_, index) => `wörd${index}`);
  const [line, unspaced] = [words.join(" "), "潮".repeat(9000)];
  for (const [source, expected] of [
    [line, line],
    [words.join("\n"), line],
    [unspaced, unspaced],
    [`# ${line}`, line],
    [`\`\`\`\n${line}`, line],
    [`a|b\n-|-\n${line}|c|d`, `ab${line}cd`],
  ])
    assert.equal(squeezed(await textOf(source)), squeezed(expected));
});

test("front matter gives the metadata, and is not shown", async () => {
  const source = '---\ntitle: "Tides: a study"\nauthor: Anon\nlang: de\ntags: [a]\n---\nText';
  const book = await openBook(Buffer.from(source), { name: "a.md" });
  const { title, creators, language } = book.metadata;
  assert.deepEqual([book.format, title, creators[0].name, language], ["markdown", "Tides: a study", "Anon", "de"]);
  assert.equal(await book.text(), "Text");
});

test("a task has a box", async () => assert.match(await textOf("- [ ] a\n- [x] b"), /☐ a\s+.*☑ b/));

test("a footnote opens as a note", () => {
  const reader = read(`Lamps.[^oil]\n\n${"Filler words.\n\n".repeat(80)}[^oil]: Trimmed daily.\n\nAfter.`);
  assert.match(shown(press(fromMenu(reader, "Notes and links on this page"), "confirm")), /Trimmed daily/);
});

test("a link leads to a heading by its GitHub name, in another chapter", async () => {
  const source = `[go](#low--high-água)\n\n${"Filler words.\n\n".repeat(9000)}## Low & *High* Água!\n\nEnd`;
  const book = await openBook(Buffer.from(source), { name: "a.md" });
  const [, href] = /href="([^"]+)"/.exec((await book.chapter(0)).html);
  assert.deepEqual(
    [href, book.toc.length],
    [`${book.spine.length - 1}#${(await book.search("Low"))[0].position.offset - 3}`, 0],
  );
});

test("a picture in a data: URL is shown, however long", async () => {
  const url = `data:image/png;base64,${(await scene(300, 200).png().toBuffer()).toString("base64")}`;
  assert.ok(url.length > 20_000);
  for (const source of [
    `a ![b](${url}) c`,
    `a ![b][p] c\n\n[p]: ${url}\n`,
    `a ![b][p] c\n\n[p]: <${url}>`,
    `a <img src="${url}"> c`,
  ]) {
    const reader = read(source, { drawsPixels: true });
    assert.deepEqual(
      [displayOf(reader).pictures.map(({ widthPx }) => widthPx), squeezed(shown(reader))],
      [[300], "ac"],
    );
  }
});
