// Chinese and Japanese in columns.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { RunFlag } from "#contract";
import { openSync } from "fontkit";
import { displayOf, textIn } from "../support/display.js";
import { choose, fromMenu, press } from "../support/driving.js";
import { epub, xhtml } from "../support/epub.js";
import { fontFile, openWithFonts } from "../support/fonts.js";
import { shown, squeezed, walk } from "../support/reading.js";

const FONT = fontFile("Noto Serif JP");
const SENTENCE = "山路を登りながら、こう考えた。「智に働けば角が立つ」と言った（ちょっとだけ）。";

function inColumns(body, css = "", rule = "writing-mode: vertical-rl") {
  const metadata = "<dc:title>草枕</dc:title><dc:language>ja</dc:language>";
  const head = `<style>html { ${rule} } p { text-indent: 0 } ${css}</style>`;
  return openWithFonts(
    epub(
      [body].flat().map((one) => xhtml(one, head)),
      { metadata },
    ),
    { "jp.ttf": FONT },
  );
}

const columnsOf = (reader) => displayOf(reader).lines;
const isUpright = ({ flags }) => (flags & RunFlag.IsUpright) !== 0;

for (const rule of ["writing-mode", "-epub-writing-mode", "-webkit-writing-mode"]) {
  test(`${rule} sets columns from the right, each from the top`, () => {
    const columns = columnsOf(inColumns(`<p>${"山路登考".repeat(30)}</p>`, "", `${rule}: vertical-rl`));
    assert.ok(columns.length > 3 && columns[0][0].x > 400);
    assert.ok(columns.every((column, n) => n === 0 || column[0].x < columns[n - 1][0].x - 24));
    assert.ok(
      columns.every((column) =>
        column.every(({ x, y }, n) => x === column[0].x && (n === 0 || y >= column[n - 1].y + 23)),
      ),
    );
  });
}

test("no character is lost, and none starts or ends a column that may not", () => {
  const text = Array.from({ length: 60 }, (_, n) => "山".repeat(n % 7) + SENTENCE).join("");
  const reader = inColumns(`<p>${text}</p>`);
  const columns = walk(reader, () => columnsOf(reader).map(textIn), reader.forwardKey).flat();
  assert.equal(columns.join(""), text);
  assert.deepEqual(
    columns.filter((column) => /^[、。」）っょ]|[「（]$/.test(column)),
    [],
  );
});

test("brackets and stops have the font's vertical forms", () => {
  const font = openSync(FONT);
  for (const mark of "「、。」ー（）") {
    const reader = inColumns(`<p>${mark}</p>`);
    const [{ x, y }] = displayOf(reader).glyphs;
    const inked = [
      ...reader
        .frame()
        .shades.subarray(0, 480 * 700)
        .entries(),
    ].filter(([, shade]) => shade > 0);
    const [columns, rows] = [inked.map(([at]) => (at % 480) - x), inked.map(([at]) => y - Math.floor(at / 480))];
    const { minX, minY, maxX, maxY } = font.layout(mark, ["vert"]).glyphs[0].bbox;
    const ours = [Math.min(...columns), Math.min(...rows) - 1, Math.max(...columns) + 1, Math.max(...rows)];
    const theirs = [minX, minY, maxX, maxY].map((units) => (units * 24) / font.unitsPerEm);
    assert.ok(
      ours.every((side, n) => Math.abs(side - theirs[n]) < 1.5),
      `${mark}: ${ours}, not ${theirs}`,
    );
  }
});

describe("Latin letters and numbers", () => {
  test("lie on their side", () =>
    assert.ok(displayOf(inColumns("<p>山 Hamlet 山</p>")).at("Hamlet").flags & RunFlag.IsSideways));

  test("stand upright when the book asks", () => {
    const { at } = displayOf(inColumns("<p>山<span>NHK</span>山</p>", "span { text-orientation: upright }"));
    assert.ok(isUpright(at("N")) && at("H").y - at("N").y >= 23);
  });

  for (const [name, body, css] of [
    ["a short number is set across the column", "<p>第12章</p>", ""],
    ["so is what the book combines", "<p>第<span>12</span>章</p>", "span { text-combine-upright: all }"],
  ]) {
    test(name, () => {
      const reader = inColumns(body, css);
      const { at } = displayOf(reader);
      assert.ok(at("章").y - at("第").y <= 49);
      assert.ok(!(at("1").flags & RunFlag.IsSideways));
      assert.equal(squeezed(shown(reader)), "第12章");
    });
  }
});

test("ruby and emphasis dots are to the right of their text", () => {
  const inkRightOf = (body, css) => {
    const reader = inColumns(body, css);
    const { x } = displayOf(reader).at("山");
    return reader.frame().shades.filter((shade, at) => shade > 0 && at < 480 * 700 && at % 480 > x + 24).length;
  };
  assert.equal(inkRightOf("<p>山路</p>"), 0);
  assert.ok(inkRightOf("<p><ruby>山路<rt>やまみち</rt></ruby></p>") > 50);
  assert.ok(inkRightOf("<p><em>山路</em></p>", "em { text-emphasis-style: sesame }") > 10);
});

describe("in columns", () => {
  const shadedText = (reader) => {
    const { boxes, glyphs } = displayOf(reader);
    const isIn = ({ x, y }) =>
      boxes.some(
        (box) =>
          box.widthPx > 12 &&
          x + 6 >= box.leftPx &&
          x + 6 < box.leftPx + box.widthPx &&
          y - 9 > box.topPx &&
          y - 9 < box.topPx + box.heightPx,
      );
    return textIn(glyphs.filter(isIn));
  };

  test("a search finds words, and shades them", () => {
    const reader = inColumns(`<p>${SENTENCE.repeat(20)}意地を通せば窮屈だ。${SENTENCE}</p>`);
    reader.search("窮屈");
    reader.settle();
    assert.equal(shadedText(press(reader, "confirm")), "窮屈");
  });

  test("words are selected and highlighted", () => {
    const reader = fromMenu(inColumns(`<p>${SENTENCE}</p>`), "Select words");
    const first = shadedText(reader);
    assert.ok(first.length > 0 && SENTENCE.startsWith(first));
    choose(press(reader, "confirm right right confirm"), "Highlight");
    assert.ok(shadedText(reader).length > first.length && SENTENCE.startsWith(shadedText(reader)));
  });

  test("a link is followed", () => {
    const reader = inColumns([`<p>${SENTENCE}<a href="c1.xhtml">次の章</a></p>`, "<p>二</p>"]);
    press(fromMenu(reader, "Notes and links on this page"), "confirm");
    assert.equal(squeezed(shown(reader)), "二");
  });
});
