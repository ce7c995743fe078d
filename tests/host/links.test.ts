import assert from "node:assert/strict";
import { test } from "node:test";
import { displayOf } from "../support/display.js";
import { epub, prose, xhtml } from "../support/epub.js";
import { open, shown } from "../support/reading.js";

const BOOK = epub([
  xhtml(`<p><a href="http://example.org/">out</a> <a href="c1.xhtml#n%C3%A9">one <i>link</i></a><a href="#here">two</a>
    <a href="gone.xhtml">three</a> <a href="c1.xhtml#none">four</a></p>${prose(20)}<p id="here">Here</p>`),
  xhtml(`<p>Start</p>${prose(200).replaceAll("<p>", '<p id="x">')}<p>and <span id="né">Note</span></p>${prose(20)}`),
]);

function press(keys) {
  const reader = open(BOOK);
  for (const key of keys.split(" ")) reader.turn(key);
  return reader;
}

test("Confirm marks each link in turn, whole, and passes over those to the web", () => {
  const marked = (keys) => {
    const { boxes, glyphs } = displayOf(press(keys));
    const isMarked = ({ x, y }) =>
      boxes.some(
        (box) =>
          box.heightPx === 4 && x >= box.leftPx && x < box.leftPx + box.widthPx - 1 && Math.abs(box.topPx - y) < 9,
      );
    return glyphs
      .filter(isMarked)
      .map(({ text }) => text)
      .join("");
  };
  assert.deepEqual(["confirm", "confirm right", "confirm right left left", "confirm back"].map(marked), [
    "one link",
    "two",
    "one link",
    "",
  ]);
});

test("a link leads to its anchor, or failing that to its chapter, and Back returns", () => {
  const start = shown(open(BOOK));
  assert.match(shown(press("confirm confirm")), /and Note/);
  assert.match(shown(press("confirm right confirm")), /Here$/);
  assert.equal(shown(press("confirm right right confirm")), start);
  assert.match(shown(press("confirm right right right right confirm")), /^Start/);
  assert.equal(shown(press("confirm confirm right back")), start);
  assert.equal(press("confirm confirm back back").screen, "home");
});
