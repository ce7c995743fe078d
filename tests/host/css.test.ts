// What styles do to a page. Selectors are judged by Chromium in tests/browser.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { TextStyle, RunFlag, Shade } from "#contract";
import { set, styledBook } from "../support/display.js";
import { prose } from "../support/epub.js";
import { open, shown, textOf, walk } from "../support/reading.js";

const [LEFT, RIGHT, LINE] = [22, 458, 33];
const fontOf = (declarations) => set(`p { ${declarations} }`, "<p>a</p>").at("a");
const drop = (css, body = "<div>a</div><div class='b'><div>b</div></div>") => {
  const { at } = set(css, body);
  return at("b").y - at("a").y - LINE;
};

describe("text", () => {
  for (const [declarations, font, sizePx = 24] of [
    [
      "font: italic bold small-caps 0.85em/1.2 'Courier New', serif",
      TextStyle.Italic | TextStyle.Bold | TextStyle.SmallCaps | TextStyle.Mono,
      20,
    ],
    ["font-weight: 700; font: 1em Georgia", 0],
    ["font-family: Unheard, 'Gill Sans', serif", TextStyle.Sans],
    ["font-family: 'DejaVu Sans Mono'", TextStyle.Mono],
    ["font-family: 'Monotype Garamond'", 0],
    ["font-size: 3em", 0, 28],
    ["font-size: 3em; text-align: center", 0, 46],
    ["font-size: 4pt", 0, 20],
    ["font-style: italic !important; font-style: normal", TextStyle.Italic],
    ["font-style: italic; font-style: wobbly", TextStyle.Italic],
  ]) {
    test(declarations, () =>
      assert.deepEqual([fontOf(declarations).font, fontOf(declarations).sizePx], [font, sizePx]),
    );
  }

  for (const [isGrey, colors] of [
    [true, ["#888", "rgba(0, 0, 0, 50%)"]],
    [false, ["white", "#fff", "#222222", "hsl(60, 100%, 95%)"]],
  ]) {
    for (const color of colors)
      test(`color: ${color}`, () => assert.equal(Boolean(fontOf(`color: ${color}`).flags & RunFlag.IsGrey), isGrey));
  }

  test("a span that enlarges a whole paragraph does not override the person's size", () => {
    assert.equal(set("span { font-size: 1.8em }", "<p><span>a</span></p>").at("a").sizePx, 28);
  });

  test("white on black is black on a pale ground", () => {
    const { at, boxes } = set("p { color: white; background: black url(a.png) }", "<p>a</p>");
    assert.deepEqual([at("a").font, boxes.map(({ shade }) => shade)], [0, [Shade.Pale]]);
  });

  test("scripts rise and fall, and leave the lines even", () => {
    const { at } = set("", "<p>a<br/>b<sup>c</sup><sub>d</sub><br/>e</p>");
    assert.deepEqual(
      ["b", "c", "d", "e"].map((text) => at(text).y - at("a").y),
      [LINE, LINE - 9, LINE + 4, 2 * LINE],
    );
  });

  test("line height is followed within bounds", () => {
    const heights = ["1.5", "24px", "0.5", "300%"].map(
      (height) => LINE + drop(`p { line-height: ${height} }`, "<p>a<br/>b</p>"),
    );
    assert.deepEqual(heights, [36, 36, 29, 41]);
  });

  for (const [name, css, body, expected] of [
    ["upper case", "p { text-transform: uppercase }", "<p>straße é</p>", "STRASSE É"],
    ["capitals", "p { text-transform: capitalize }", "<p>it’s <i>é</i>té (x-ray)</p>", "It’s Été (X-Ray)"],
    [
      "generated text",
      `p::before { content: "\\201C a;" attr(title) } p:after { content: '}!\\A' }`,
      '<p title="t">b</p>',
      "“a;tb}!",
    ],
    [
      "a later rule takes it away",
      "p::before { content: 'a' } .b::before { content: none }",
      '<p class="b">b</p>',
      "b",
    ],
    ["quotation marks", "", '<q>a <q>b</q></q> <q lang="fr">c</q> <q style="quotes: none">d</q>', "“a ‘b’” «c» d"],
    ["visibility", "p { visibility: hidden } b { visibility: visible }", "<p>no<b>a</b></p>", "a"],
    ["tabs", "", "<pre>a\tb\n\tc</pre>", "a   b\n    c"],
    [
      "media",
      "@media (max-width: 30em) and (orientation: portrait) { b { display: none } } @media (min-width: 600px), (color) { i { display: none } }",
      "<b>no</b><i>a</i>",
      "a",
    ],
    [
      "a list that counts down",
      "",
      '<ol reversed="" start="2" style="list-style: lower-greek"><li>a</li><li>b</li></ol>',
      "β.\u00a0a\n\nα.\u00a0b",
    ],
    [
      "MathML",
      "",
      "<math><mfrac><mi>a</mi> <mrow><mn>2</mn><mo>+</mo><msqrt><mi>b</mi></msqrt></mrow></mfrac><mfenced open='[' close=']'><mi>c</mi><mi>d</mi></mfenced></math>",
      "a/(2 + √(b))·[c, d]",
    ],
  ]) {
    test(name, () => assert.equal(textOf(styledBook(css, body)), expected));
  }
});

describe("boxes", () => {
  test("margins collapse, but not through padding", () => {
    assert.equal(drop("div { margin: 1em 0 } .b { margin-top: 2em }"), 48);
    assert.equal(drop("div { margin: 1em 0 } .b { padding-top: 0.5em }"), 60);
    assert.equal(drop("div { margin-bottom: 2em } .b { margin-top: -1em }"), 24);
  });

  test("paragraphs are always told apart, and by one means", () => {
    const second = (css) => [set(css, "<p>a</p><p>b</p>").at("b").x - LEFT, drop(css, "<p>a</p><p>b</p>")];
    assert.deepEqual(["", "p { margin: 1em 0 }", "p { text-indent: 0 }"].map(second), [
      [30, 0],
      [0, 24],
      [0, 15],
    ]);
  });

  test("a hanging indent starts at the margin", () => {
    const { lines } = set("p { margin-left: 3em; text-indent: -3em }", `<p>${"word ".repeat(20)}</p>`);
    assert.deepEqual([lines[0][0].x, lines[1][0].x], [LEFT, LEFT + 48]);
  });

  test("a width is placed by its margins", () => {
    const rule = (css) => set(`hr { ${css} }`, "a<hr/>").boxes.map(({ leftPx, widthPx }) => [leftPx, widthPx])[0];
    assert.deepEqual(
      [rule("width: 50%"), rule("width: 25%; margin-right: 0")],
      [
        [131, 218],
        [349, 109],
      ],
    );
  });

  test("however deep the margins, text keeps half the page", () => {
    const { lines } = set("div { margin: 0 9em; padding: 0 20% }", `${"<div>".repeat(30)}${"word ".repeat(20)}`, {
      size: 38,
    });
    assert.ok(lines[0].at(-1).x - lines[0][0].x > 180);
  });

  test("a border goes round its block, and on over the page", () => {
    const { boxes, at } = set("p { border: 1px solid }", "<p>a</p>");
    const [top, bottom, left, right] = boxes;
    assert.deepEqual([top.leftPx, top.widthPx, left.leftPx, right.leftPx], [LEFT, RIGHT - LEFT, LEFT, RIGHT - 1]);
    assert.deepEqual([left.topPx, left.topPx + left.heightPx], [top.topPx, bottom.topPx + 1]);
    assert.ok(at("a").x > LEFT + 3 && at("a").y < bottom.topPx);
    const long = set("div { border: 1px solid }", `<div>${prose(9)}</div>`);
    assert.deepEqual(
      long.boxes.map(({ widthPx }) => widthPx),
      [RIGHT - LEFT, 1, 1],
    );
  });

  test("a break between scenes is kept though it has no rule", () => {
    assert.ok(drop("hr { border: none; margin: 0 }", "<div>a</div><hr/><div>b</div>") >= LINE / 2 - 1);
  });

  test("markers hang, and end at the same place", () => {
    const { at } = set("", '<ol start="9"><li>a</li><li>b</li></ol>');
    assert.equal(at("a").x, at("b").x);
    assert.ok(at("10").x < at("9").x && at("10").x >= LEFT);
  });

  for (const [css, start] of [
    ["p::first-letter { initial-letter: 2 }", "“Word"],
    ["span { float: left; font-size: 300% }", "<span>“W</span>ord"],
  ]) {
    test(`a drop capital by ${css}`, () => {
      const { lines, at } = set(css, `<p>${start} ${"word ".repeat(30)}</p>`);
      assert.deepEqual(
        [at("W").sizePx, at("W").y, lines[1][0].x, lines[2][0].x],
        [71, lines[1][0].y, at("ord").x, LEFT],
      );
    });
  }

  test("ruby stands over its base, unless it is too long for that", () => {
    const { at } = set("", "<p>a <ruby>mmm<rp>(</rp><rt>i</rt></ruby> z</p>");
    assert.ok(at("i").y < at("m").y - 20 && Math.abs(at("i").x - (at("m").x + 31)) < 4 && at("z").x > at("m").x + 60);
    const long = `<ruby>a<rt>${"long ".repeat(60)}end</rt></ruby>`;
    assert.equal(textOf(styledBook("", long)), `a${"long ".repeat(60)}end`);
    assert.ok(set("", long).glyphs.every(({ x }) => x < RIGHT));
  });
});

describe("pages", () => {
  const linesOf = (body, css = "") => walk(open(styledBook(css, body))).map((page) => page.split("\n"));
  const stanzas = Array.from(
    { length: 90 },
    (_, n) => `<p>first${"<br/>middle".repeat((n * 5) % 7)}<br/>last</p>`,
  ).join("");

  test("no paragraph leaves one line alone on a page, unless the book allows it", () => {
    const hasLoneLine = (lines) => lines[0] === "last" || lines.at(-1) === "first";
    assert.ok(!linesOf(stanzas).some(hasLoneLine));
    assert.ok(linesOf(stanzas, "p { widows: 1; orphans: 1 }").some(hasLoneLine));
  });

  test("a block that should not be split is not, unless it is long", () => {
    const css = "p { page-break-inside: avoid }";
    for (const lines of linesOf(stanzas, css)) assert.equal(lines[0], "first");
    assert.deepEqual(
      linesOf(`<p>${"a<br/>".repeat(50)}</p>`, css).map(({ length }) => length),
      [22, 22, 6],
    );
  });
});

test("with the publisher's styles off only their meaning stays, and the place is kept", () => {
  const css =
    "p { text-align: right; font-size: 1.17em } i { font-style: normal; font-weight: bold } s { display: none } p::before { content: '*' }";
  const { at, glyphs } = set(css, "<p><i>a</i><s>no</s></p>", { styles: "plain" });
  assert.deepEqual([glyphs.length, at("a").x, at("a").sizePx, at("a").font], [1, LEFT, 24, TextStyle.Bold]);

  const book = styledBook(css, prose(60));
  const reader = open(book);
  for (let count = 0; count < 9; count++) reader.turn("right");
  const [before, place] = [shown(reader), reader.place];
  const plain = open(book, { styles: "plain" });
  plain.goTo(place);
  plain.settle();
  for (const [styles, expected] of [
    ["plain", shown(plain)],
    ["publisher", before],
  ]) {
    reader.applySettings({ styles });
    reader.settle();
    assert.equal(shown(reader), expected);
  }
});
