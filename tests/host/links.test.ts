// Links, and notes that open over the page.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { Shade } from "#contract";
import { asProse } from "../../host/reader/screen-text.js";
import { displayOf } from "../support/display.js";
import { fromMenu, press, textUnder } from "../support/driving.js";
import { epub, oneChapter, prose, xhtml } from "../support/epub.js";
import { open, shown, squeezed, textOf, walk } from "../support/reading.js";

const BOOK = epub([
  xhtml(`<p><a href="http://example.org/">out</a> <a href="c1.xhtml#n%C3%A9">one <i>link</i></a><a href="#here">two</a>
    <a href="gone.xhtml">three</a> <a href="c1.xhtml#none">four</a></p>${prose(20)}<p id="here">Here</p>`),
  xhtml(`<p>Start</p>${prose(200).replaceAll("<p>", '<p id="x">')}<p>and <span id="né">Note</span></p>${prose(60)}`),
]);

const marking = (keys, book = BOOK) => press(open(book), `hold-confirm ${keys}`);

test("the arrows mark each link in turn, whole, and pass over those to the web", () => {
  const marked = (keys) => textUnder(marking(keys), Shade.Inverse).trim();
  assert.deepEqual(["", "right", "right left left", "back"].map(marked), ["one link", "two", "one link", ""]);
});

test("a link leads to its anchor, or failing that to its chapter, and Back returns", () => {
  const start = shown(open(BOOK));
  assert.match(shown(marking("confirm")), /and Note/);
  assert.match(shown(marking("right confirm")), /Here$/);
  assert.equal(shown(marking("right right confirm")), start);
  assert.match(shown(marking("right right right right confirm")), /^Start/);
  assert.equal(shown(marking("confirm right back")), start);
  assert.equal(marking("confirm back back").screen, "library");
});

test("once the person has read on, Back keeps their new place, and the menu has the way back", () => {
  const readOn = () => marking(`confirm ${"right ".repeat(6)}`);
  assert.equal(shown(press(readOn(), "back confirm")), shown(readOn()));
  assert.equal(shown(fromMenu(readOn(), "Back to where you were")), shown(open(BOOK)));
});

describe("a note opens over the page, with all its text and no other", () => {
  for (const [name, link, notes] of [
    [
      "by its type",
      '<a href="c1.xhtml#b">see here</a>',
      '<aside epub:type="footnote" id="b"><p>B1</p><p id="in">B2</p></aside><p>C</p>',
    ],
    ["by its role", '<a href="c1.xhtml#b">see here</a>', '<div role="doc-endnote" id="b">B1<p>B2</p></div>C'],
    ["by a raised sign", '<sup><a href="c1.xhtml#b">note</a></sup>', '<p id="b">B1</p><p>B2</p><p id="c">C</p>'],
    [
      "by a short sign",
      '<a href="c1.xhtml#b">[12]</a>',
      '<p><a id="a2"/><a name="b"/>B1</p><p>B2</p><p><a id="c"/>C</p>',
    ],
    [
      "in a table",
      '<a href="c1.xhtml#b">*</a>',
      '<table><tr><td id="b">B1</td><td>B2</td></tr><tr><td id="c">C</td></tr></table>',
    ],
  ]) {
    test(name, () => {
      const book = epub([xhtml(`<p>Text${link}</p>`), xhtml(`<p id="a"><i>A</i></p>${notes}`)]);
      const reader = marking("confirm", book);
      assert.deepEqual([reader.screen, shown(reader)], ["note", "B1\nB2"]);
      assert.deepEqual(press(reader, "back").text, open(book).text);
      assert.match(shown(press(reader, "hold-confirm confirm confirm")), /^A\nB1/);
      assert.equal(press(reader, "back").place.chapter, 0);
    });
  }
});

test("a note that the book hides is on no page, and opens all the same", () => {
  const links =
    '<p><i>a<a href="#a">1</a></i><span hidden="" epub:type="footnote" id="a"><b>A</b></span> b<a href="#b">2</a></p>';
  const notes = `<ol style="display: none" role="doc-endnotes"><li id="x">${prose(30)}</li><li><a id="b"/>B</li></ol>`;
  const book = oneChapter(`${links}${notes}<p>end</p>`);
  assert.deepEqual(walk(open(book)), ["a1 b2\nend"]);
  assert.equal(displayOf(open(book)).at("b2").font, 0);
  assert.deepEqual([shown(marking("confirm", book)), shown(marking("right confirm", book))], ["A", "2.\u00a0B"]);
});

test("a number that is all of its paragraph is followed as a link", () => {
  const book = oneChapter('<p><a href="#b">2</a></p><h1 id="b" style="break-before: page">B</h1>');
  assert.deepEqual([marking("confirm", book).screen, shown(marking("confirm", book))], ["reading", "B"]);
});

test("a long note in a file of 2 MB is paged both ways, and is quick the second time", () => {
  const note = (n) =>
    `<aside epub:type="endnote" id="n${n}">${prose(n === 7000 ? 9 : 1, `n${n}w`).repeat(n === 7000 ? 1 : 3)}</aside>`;
  const notes = xhtml(Array.from({ length: 7500 }, (_, n) => note(n)).join(""));
  assert.ok(notes.length > 2e6);
  const reader = marking("confirm", epub([xhtml(`<p>Text<a href="c1.xhtml#n7000">1</a></p>${prose(9)}`), notes]));
  const pages = walk(reader, ({ text }) => asProse(text.lines));
  assert.ok(pages.length > 2);
  assert.equal(squeezed(pages.join("")), squeezed(textOf(oneChapter(note(7000)))));
  assert.deepEqual(walk(reader, ({ text }) => asProse(text.lines), "left").reverse(), pages);

  const { readBytes } = reader.traffic;
  assert.equal(asProse(press(reader, "back hold-confirm confirm").text.lines), pages[0]);
  assert.ok(reader.traffic.readBytes - readBytes < notes.length / 8);
});

describe("a note opens whole and alone when it is", () => {
  const span = (n, words) => `<span class="koboSpan" id="kobo.${n}.1">${words}</span>`;
  const WHOLE = "1 Oil lamps.\nTrimmed daily.";
  const TWO = '<p id="n">1 Oil lamps.</p><p>Trimmed daily.</p>';
  for (const [name, notes, expected = WHOLE] of [
    [
      "in a KEPUB",
      `<p id="n">${span(1, "1 Oil lamps.")}</p><p>${span(2, "Trimmed daily.")}</p><p id="m">${span(3, "2 Boats.")}</p>`,
    ],
    ["across a print page", '<p id="n">1 Oil lamps.</p><p><a id="Page_12"/>Trimmed daily.</p><p id="m">2 Boats.</p>'],
    ["before a heading", `${TWO}<h2>Second Watch</h2><p id="m">1 Boats.</p>`],
    ["inside what holds it", `<div class="note">${TWO}</div><p>Then it rained.</p>`],
    [
      "under its number",
      '<div><div id="n"><p>1</p></div><p id="x">Oil lamps.</p></div><div><div id="m">2</div>Boats.</div>',
      "1\nOil lamps.",
    ],
    ["in a hidden block", `<div hidden="">${TWO}<p id="m">2 Boats.</p></div><p>Then it rained.</p>`],
    ["a hidden span", '<p>Then <span id="n" style="display: none">Oil lamps.</span>it rained.</p>', "Oil lamps."],
  ]) {
    test(name, () =>
      assert.equal(
        shown(marking("confirm", epub([xhtml('<p>Lit<a href="c1.xhtml#n"><sup>1</sup></a></p>'), xhtml(notes)]))),
        expected,
      ),
    );
  }

  test("outside the spine, from where Confirm goes nowhere", () => {
    const links = '<p>Lit<a href="a.xhtml#n">1</a> at<a href="b.xhtml">2</a></p>';
    const book = epub([xhtml(links)], {
      files: { "book/a.xhtml": xhtml(`<p>Notes</p>${TWO}`), "book/b.xhtml": xhtml("Boats.") },
    });
    const reader = marking("confirm", book);
    assert.equal(shown(reader), WHOLE);
    assert.equal(shown(press(reader, "confirm hold-confirm right confirm")), "Boats.");
    assert.equal(reader.place.chapter, 0);
  });

  test("the description of an icon, which is set in the page", () =>
    assert.equal(
      shown(open(epub([xhtml('<p>Lit<img class="qqreader-footnote" src="i.png" alt="Oil lamps."/>at dusk</p>')]))),
      "Lit Oil lamps. at dusk",
    ));
});

test("a link to a hidden heading goes to its chapter", () => {
  const reader = marking(
    "confirm",
    epub([
      xhtml('<p><a href="c1.xhtml#h">The next</a></p>'),
      xhtml('<div id="h" hidden=""><h1>Flood</h1></div><p>It rose.</p>'),
    ]),
  );
  assert.deepEqual([reader.screen, shown(reader)], ["reading", "It rose."]);
});
