// What CSS shows, hides and adds: when in doubt the words are shown, and a book's structure survives.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import sharp from "sharp";
import { displayOf } from "../support/display.js";
import { oneChapter } from "../support/epub.js";
import { frameHash, open, shown, squeezed, textOf } from "../support/reading.js";

const styled = (body, css = "", options = {}) => oneChapter(body, `<style>${css}</style>`, options);
const words = (body, css) => textOf(styled(body, css)).replace(/\s+/g, " ").trim();
const linesOf = (body, css) => displayOf(open(styled(body, css))).lines;

describe("what one rule hides is shown again by", () => {
  const BODY = '<div class="a"><p class="b">lamps</p></div>';
  for (const css of [
    ".a p:last-child { display: block }",
    ".a p:nth-child(3n+1) { display: block }",
    ".a p:not(:nth-last-child(2)) { display: block }",
    ".a:has(p) p { display: block }",
    ".a :is(h1, p) { display: block }",
    ":is(.a p) { display: block }",
    ".a p:target { display: block }",
    ".a p { display: var(--shown) }",
    ".a p { display: unset }",
    ".a p { display: revert }",
    ".a p { all: initial }",
    ".a p { display: -webkit-box }",
    "@supports (display: grid) { @media screen { .a p { display: grid } } }",
    "@container (width > 1px) { .a p { display: block } }",
    "@media amzn-kf8 { .a p { display: block } }",
    "@media (min-resolution: 2dppx) { .a p { display: block } }",
    '</style><style media="amzn-kf8">.a p { display: block }',
  ])
    test(css, () => assert.equal(words(BODY, `.a p { display: none } ${css}`), "lamps"));

  test("a doubtful rule for its visibility", () =>
    assert.equal(words(BODY, "p { visibility: hidden } p:last-child { visibility: visible }"), "lamps"));

  for (const css of [
    ".a :is(h1, h2) { display: block }",
    ":where(.a) p { display: block }",
    ":last-child { display: block }",
    ".a p:focus { display: block }",
    "@media print { .a p { display: block } }",
  ])
    test(`but not by ${css}`, () => assert.equal(words(`<b>oil</b>${BODY}`, `.a p { display: none } ${css}`), "oil"));

  test("and a rule in doubt hides nothing, while those after it apply", () =>
    assert.equal(
      words(
        "<p>a</p><p>b</p><h1>c</h1>",
        "p:last-child, i { display: none } @supports (a: b) { p { display: none } } h1 { display: none }",
      ),
      "a b",
    ));
});

describe("text for screen readers", () => {
  const BODY = '<p>oil <span class="s">aloud </span>lamps</p>';
  for (const css of [
    "position: absolute; clip: rect(1px, 1px, 1px, 1px); left: 0",
    "clip-path: inset(50%)",
    "position: absolute; left: -10000px",
    "position: absolute; width: 1px; height: 1px; overflow: hidden",
    "opacity: 0",
    "font-size: 0",
    "color: transparent",
  ])
    test(`is hidden by ${css}`, () => assert.equal(words(BODY, `.s { ${css} }`), "oil lamps"));

  for (const css of [
    "left: -10000px",
    "clip: rect(0, 200px, 40px, 0)",
    "overflow: hidden",
    "opacity: 0; animation: fade-in 1s forwards",
    "color: transparent; background: black",
    "color: transparent; text-shadow: 0 0 2px black",
    "text-indent: -9999px",
  ])
    test(`is not ${css}`, () => assert.equal(words(BODY, `.s { ${css} }`), "oil aloud lamps"));

  test("is not the words of a title page, whose picture may not be drawn", () =>
    assert.equal(
      words(
        '<section epub:type="titlepage"><h1>Tides</h1></section><h1>Imprint</h1>',
        "h1 { position: absolute; left: -999em }",
      ),
      "Tides",
    ));

  test("is not the words of a title page that is wrapped, as Kobo's books wrap it", () =>
    assert.equal(
      words(
        '<div><div><section epub:type="titlepage"><h1>Tides</h1></section><h1>Imprint</h1></div></div>',
        "h1 { position: absolute; left: -999em }",
      ),
      "Tides",
    ));

  test("is not the words of a title page that is some other element", () =>
    assert.equal(
      words(
        '<article epub:type="titlepage"><h1>Tides</h1></article><h1>Imprint</h1>',
        "h1 { position: absolute; left: -999em }",
      ),
      "Tides",
    ));

  test("is not what sets its own size inside a block of none", () =>
    assert.equal(words("<p><b>oil</b> <b>lamps</b></p>", "p { font-size: 0 } b { font-size: 16px }"), "oil lamps"));
});

test("a first letter that a picture stands for is not drawn, and is still part of its word", async () => {
  const picture = await sharp({ create: { width: 70, height: 70, channels: 3, background: "black" } })
    .png()
    .toBuffer();
  const read = (before, css) =>
    open(styled(`${before}<p>The tide came in.</p>`, css, { files: { "book/t.png": picture } }), { drawsPixels: true });
  const [image, hiding] = ['<div><img src="t.png" alt=""/></div>', "p::first-letter { color: transparent }"];
  assert.notEqual(frameHash(read(image, hiding)), frameHash(read(image, "")));
  assert.match(shown(read(image, hiding)), /The tide/);
  assert.equal(frameHash(read("", hiding)), frameHash(read("", "")));
});

describe("a number in the margin waits for the end of its line", () => {
  for (const [css, number] of [
    ["position: absolute; left: 92%", "13"],
    ["float: right", "[Pg&#160;xiv]"],
  ])
    test(css, () =>
      assert.equal(
        words(`<p>The har<i>${number}</i>bour filled.<br/>Then it rained.</p>`, `i { ${css} }`),
        `The harbour filled. ${number.replace("&#160;", " ")} Then it rained.`,
      ),
    );

  test("and words there do not", () =>
    assert.match(words("<p>One <i>a gloss</i> two</p>", "i { float: right }"), /One a gloss two/));
});

describe("lists are numbered", () => {
  const ITEMS = "<li>a</li><li>b<ol><li>c</li><li>d</li></ol></li><li>e</li>";
  const PLAIN = "ol { list-style: none }";
  for (const [name, css, expected] of [
    [
      "by a counter",
      'ol { counter-reset: n } li { counter-increment: n } li::before { content: counter(n)") " }',
      "1) a 2) b 1) c 2) d 3) e",
    ],
    [
      "by nested counters",
      'ol { counter-reset: m 7 n } li::before { counter-increment: n; content: counters(n, ".") " " }',
      "1 a 2 b 2.1 c 2.2 d 3 e",
    ],
    [
      "in a style and by a step",
      'body { counter-reset: n 3 } li { counter-increment: n 2 } li::before { content: counter(n, upper-roman) " " }',
      "V a VII b IX c XI d XIII e",
    ],
    [
      "by list-item",
      'li::before { content: "(" counter(list-item, lower-alpha) ") " }',
      "(a) a (b) b (a) c (b) d (c) e",
    ],
  ])
    test(name, () => assert.equal(words(`<ol>${ITEMS}</ol>`, `${PLAIN} ${css}`), expected));

  test("downwards from the number of their items", () => {
    assert.equal(words(`<ol reversed="">${ITEMS}</ol>`), "3. a 2. b 1. c 2. d 1. e");
    assert.match(
      words(`<ol reversed="">${"<li>the tide came in</li>".repeat(900)}</ol>`),
      /^900\. the.* 1\. the tide came in$/,
    );
  });
});

test("an empty block with a height is a break between scenes", () => {
  const secondAt = (between) => linesOf(`<p>a</p>${between}<p>b</p>`, "p { margin: 0 }")[1][0].y;
  assert.equal(secondAt('<div style="height: 1em"></div>') - secondAt(""), 24);
  assert.equal(secondAt('<p style="min-height: 2em"><span></span></p>') - secondAt(""), 48);
  assert.equal(secondAt('<div style="height: 100%"></div>'), secondAt(""));
});

test("boxes part words", () => {
  const lastAt = (body, css) => linesOf(body, css)[0].at(-1).x;
  const joined = lastAt("<p>ANNA:Good</p>");
  assert.equal(lastAt("<p>ANNA:<i></i>Good</p>", "i { display: inline-block; width: 1em }") - joined, 24);
  assert.ok(lastAt("<p><span>ANNA:</span>Good</p>", "span { display: inline-block; min-width: 5em }") > joined + 4);
  assert.equal(words("<div><span>ANNA:</span><span>Good</span></div>", "div { display: flex }"), "ANNA: Good");
});

describe("a table's cells", () => {
  const row = (tag, cells) => `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join("")}</tr>`;
  const LONG = ["Displacement", "Registration", "Harbourmaster", "Destination", "Commissioned"];
  const VALUES = LONG.map((_, index) => `10000${index}.25`);

  test("are labelled with their headings if they are stacked", () => {
    for (const head of [row("th", LONG), `<thead>${row("td", LONG)}</thead>`])
      assert.match(
        words(`<table>${head}${row("td", VALUES)}</table>`),
        /Commissioned Displacement: 100000.25 Registration: 100001.25 /,
      );
  });

  test("are not in a grid, nor where the rows have the headings", () => {
    assert.equal(words(`<table>${row("th", ["a", "b"])}${row("td", ["1", "2"])}</table>`), "a b 1 2");
    const rows = `<tr><th>Tonnes</th>${VALUES.map((value) => `<td>${value}000</td>`).join("")}</tr>`.repeat(2);
    assert.doesNotMatch(words(`<table>${rows}</table>`), /:/);
  });
});

test("ruby that is wider than the line leaves its base on the panel", () => {
  const base = "arma virumque cano Troiae qui primus";
  const book = oneChapter(`<p><ruby>${base}<rt>${"I sing of arms and the man ".repeat(5)}</rt></ruby></p>`);
  const reader = open(book, { size: 38, face: "mono" });
  assert.ok(squeezed(shown(reader)).startsWith(squeezed(base)));
  for (const { x } of displayOf(reader).lines.flat()) assert.ok(x >= 0 && x < 470, `${x}`);
});

test("an override that is left open turns no text beyond its line", () => {
  for (const between of ["<br/>", "</p><p>"]) {
    const [, [first, second]] = linesOf(`<p>a\u202eb${between}cd</p>`);
    assert.ok(first.x < second.x, between);
  }
});

test("a selector's escapes, endings and first of a type are understood", () => {
  const body = '<p class="a:b">1</p><p title="a.epub">2</p><div><b>3</b><i>4</i><i>5</i></div>';
  assert.equal(words(body, '.a\\:b, [title$=".epub"], i:first-of-type { display: none }'), "35");
});
