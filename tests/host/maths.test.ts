// MathML: set in two dimensions, with a linear form in the text.
import assert from "node:assert/strict";
import { test } from "node:test";
import { openBook } from "../../host/entries/node.js";
import { oneChapter, prose } from "../support/epub.js";
import { FORMULAE, atop, frac, math, sqrt, sub, sup, table, underover } from "../support/formulae.js";
import { open, shown, squeezed, textOf, walk } from "../support/reading.js";

const read = (body, options) => open(oneChapter(body), { drawsPixels: true, ...options });

/** The bounds of the page's ink, above its status bar. */
function inkOf(body) {
  const { shades, widthPx } = read(body).frame();
  const dots = [...shades.subarray(0, widthPx * 750).keys()].filter((at) => shades[at] > 1);
  const range = (of) =>
    dots.reduce(([least, most], at) => [Math.min(least, of(at)), Math.max(most, of(at))], [9999, 0]);
  const [[left, right], [top, bottom]] = [range((at) => at % widthPx), range((at) => Math.floor(at / widthPx))];
  return { left, right, width: right - left + 1, height: bottom - top + 1 };
}
const sizeOf = (formula) => inkOf(math(formula));

test("the text and the screen have a linear form of the same meaning, which search finds", async () => {
  for (const [formula, linear] of FORMULAE) {
    assert.equal(await (await openBook(oneChapter(math(formula)))).text().then((text) => text.trim()), linear);
    assert.equal(shown(read(math(formula))), linear);
  }
  assert.equal(
    (await (await openBook(oneChapter(`<p>So ${math(FORMULAE[0][0], "inline")}.</p>`))).search("4ac")).length,
    1,
  );
});

test("each of the samples is set in two dimensions", () => {
  for (const [formula, linear] of FORMULAE)
    assert.ok(sizeOf(formula).width < inkOf(`<p>${linear.replace("<", "&lt;")}</p>`).width * 0.95, linear);
});

test("fractions and limits stack, and scripts stand off the line", () => {
  const { width, height } = sizeOf("8");
  const fraction = sizeOf(frac("8", "8"));
  assert.ok(fraction.height > 2 * height && fraction.width < 2.5 * width);
  assert.ok(sizeOf(underover("∑", "8", "8")).height > 3 * height);
  for (const scripted of [sup("8", "8"), sub("8", "8")].map(sizeOf))
    assert.ok(scripted.height > 1.15 * height && scripted.width < 2.2 * width, JSON.stringify(scripted));
});

test("brackets and roots stretch to what they hold", () => {
  const column = table([["1"], ["2"], ["3"], ["4"]]);
  const held = sizeOf(column);
  for (const formula of [
    `( ${column} )`,
    `{ ${column}`,
    `${column} ]`,
    `| ${column} |`,
    `⟨ ${column} ⟩`,
    sqrt(column),
  ]) {
    const { width, height } = sizeOf(formula);
    assert.ok(height > held.height && height < held.height + 24 && width > held.width + 3, formula);
  }
  assert.ok(sizeOf(`( ${atop("n", "k")} )`).height > 1.7 * sizeOf("( k )").height);
});

test("a long formula breaks at an operator, shrinks, or is set as its linear form, and is never cut off", () => {
  const sum = (count) => Array.from({ length: count }, (_, n) => `${n} x`).join(" + ");
  for (const formula of [sum(60), `f ( ${sum(60)} )`, frac(sum(12), "2"), frac(sum(60), "2")]) {
    const { left, right } = sizeOf(formula);
    assert.ok(left >= 20 && right < 460 && right - left > 350, `${left} to ${right}`);
    assert.ok(squeezed(textOf(oneChapter(math(formula)))).includes(squeezed(sum(12))));
  }
  assert.match(shown(read(math(sum(60)))), /^(.*\+ ?\n)+.*59x$/);
  assert.ok(sizeOf(frac(sum(12), "2")).height < sizeOf(frac("1", "2")).height);
});

test("formulae beyond the limits, or wrongly made, lose no character", () => {
  const nested = (count, wrap) => (count === 0 ? "z" : wrap(nested(count - 1, wrap)));
  for (const formula of [
    nested(90, (inner) => frac("1", inner)),
    nested(40, (inner) => `( ${inner} )`),
    table(Array(30).fill(Array(30).fill("z"))),
    "<mfrac/><msubsup><mi>z</mi></msubsup><mroot><mn>1</mn><mn>2</mn><mi>z</mi></mroot><mtable>z<mtd>z</mtd></mtable>\0",
  ]) {
    const markup = math(formula);
    const count = (text) => text.replace(/<.*?>/g, "").match(/[z1]/g).length;
    const text = textOf(oneChapter(`${markup}<p>End</p>`));
    assert.deepEqual([count(text), text.endsWith("End")], [count(markup), true]);
  }
});

test("only a formula's presentation is shown", () => {
  const annotated =
    '<semantics><mi>a</mi><annotation encoding="TeX">no</annotation></semantics><mphantom><mi>no</mi></mphantom>\0';
  assert.equal(textOf(oneChapter(math(annotated))), "a");
});

test("pages of prose with formulae in them hold all of the text, at any size and in vertical lines", async () => {
  const body = FORMULAE.map(
    ([formula]) => `${prose(2)}<p>Thus ${math(formula, "inline")}, or</p>${math(formula)}`,
  ).join("");
  for (const [sizePx, style] of [
    [16, ""],
    [38, ""],
    [24, "<style>html { writing-mode: vertical-rl }</style>"],
  ]) {
    const book = oneChapter(body, style);
    const pages = walk(open(book, { sizePx, hyphenates: false }));
    assert.equal(squeezed(pages.join("")), squeezed(await (await openBook(book)).text()));
  }
});
