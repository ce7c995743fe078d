/* global document, window, navigator */
// <octavo-reader> on a phone, and under a pointer: filling its box, links, notes and selection.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { epub, oneChapter, prose, tocNav, xhtml } from "../support/epub.js";
import { needs } from "../support/needs.js";
import { openPage } from "../support/simulator.js";
import { serveSite, webBuild } from "../support/web-site.js";

const FIRST =
  "Extraordinarily incomprehensible circumstances notwithstanding, the tide went out and came back in again.";
const LONG_NOTE = Array.from({ length: 300 }, (_, index) => `n${index}`).join(" ");
const BOOK = epub(
  [
    xhtml(`<p>${FIRST}</p><p>Mud<a epub:type="noteref" href="c2.xhtml#n">1</a> lay <a href="c1.xhtml#far">far off</a><a
      href="gone.xhtml">nowhere</a>.</p>${prose(12)}`),
    xhtml(`${prose(12, "v")}<p id="far">The channel</p>`),
    xhtml(`<aside epub:type="footnote" id="n"><p>&lt;img src=x> ${LONG_NOTE}</p></aside>`),
  ],
  { nav: tocNav([["c0.xhtml", "Ebb"]]), metadata: "<dc:title>Tides</dc:title><dc:language>en</dc:language>" },
);
const UPRIGHT = oneChapter(
  '<p>山路を登りながら、こう考えた。</p><p><a href="#x">智</a>に働けば角が立つ。</p>',
  "<style>html { writing-mode: vertical-rl }</style>",
);
const PHONE = { viewport: { width: 390, height: 700 }, deviceScaleFactor: 2, hasTouch: true };

async function openReader(t, options = PHONE, attributes = "fill", book = BOOK) {
  const address = await serveSite(t, {
    ...webBuild(),
    "/book.epub": book,
    "/page.css": "html, body { height: 100%; margin: 0 }",
    "/index.html": `<!doctype html><link rel="icon" href="data:,"><link rel="stylesheet" href="page.css">
      <script type="module" src="octavo/octavo-reader.js"></script><octavo-reader src="book.epub" ${attributes}></octavo-reader>`,
  });
  const { page, errors } = await openPage(t, `${address}/index.html`, { ...options, permissions: ["clipboard-read"] });
  await page.waitForFunction(() => document.querySelector("octavo-reader").page);
  const reader = page.locator("octavo-reader");
  /** Once all that was asked for is done. */
  const shown = () =>
    reader.evaluate(async (element) => {
      await element.goTo({ chapter: -1 }).catch(() => {});
      return { ...element.page, frame: [element.page.frame.widthPx, element.page.frame.heightPx] };
    });
  return { page, reader, errors, shown };
}

/** The boxes of the bands of ink on the canvas, in the window's CSS pixels. They are lines, or in vertical text columns. */
const inkedLines = (reader, isVertical = false) =>
  reader.evaluate((element, turned) => {
    const { widthPx, heightPx, shades } = element.page.frame;
    const { left, top, width } = element.shadowRoot.querySelector("canvas").getBoundingClientRect();
    const lines = [];
    for (let across = 0, wasInked = false; across < (turned ? widthPx : heightPx); across++) {
      const inked = [...Array(turned ? heightPx : widthPx).keys()].filter(
        (along) => shades[turned ? along * widthPx + widthPx - 1 - across : across * widthPx + along],
      );
      if (inked.length && !wasInked) lines.push({ from: across, start: Infinity, end: 0 });
      const line = lines.at(-1);
      if ((wasInked = inked.length > 0))
        Object.assign(line, {
          to: across,
          start: Math.min(line.start, inked[0]),
          end: Math.max(line.end, inked.at(-1)),
        });
    }
    return lines.map(({ from, to, start, end }) =>
      [start, end]
        .map((along) => (turned ? [widthPx - (from + to) / 2, along] : [along, (from + to) / 2]))
        .map(([x, y]) => [left + (x * width) / widthPx, top + (y * width) / widthPx]),
    );
  }, isVertical);

async function copyByDragging(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
  await page.keyboard.press("Control+c");
  return page.evaluate(() => navigator.clipboard.readText());
}

describe("in Chromium", needs({ chromium: "chromium" }), () => {
  test("it fills its box with a pixel to each of the screen's, and keeps the place as that changes", async (t) => {
    const { page, reader, errors, shown } = await openReader(t);
    const canvas = () => reader.locator("canvas").boundingBox();
    assert.deepEqual([(await shown()).frame, await canvas()], [[780, 1344], { x: 0, y: 0, width: 390, height: 672 }]);
    await reader.tap({ position: { x: 380, y: 500 } });
    const { position } = await shown();
    assert.ok(position.offset > 0);
    assert.match(await reader.getByRole("status").textContent(), /^Ebb .*2 \d+% $/);

    await page.setViewportSize({ width: 1200, height: 500 });
    await page.waitForFunction(() => document.querySelector("octavo-reader").page.frame.heightPx === 944);
    assert.deepEqual([(await shown()).position, await canvas()], [position, { x: 272, y: 0, width: 656, height: 472 }]);
    await reader.evaluate((element) => element.removeAttribute("fill"));
    assert.deepEqual([(await shown()).frame, errors], [[480, 800], []]);
  });

  for (const attributes of ["fill", ""]) {
    test(`a note opens over the page, and a link leads on and back: ${attributes || "fixed"}`, async (t) => {
      const { page, reader, errors, shown } = await openReader(t, PHONE, attributes);
      const [link, note] = [(name) => reader.getByRole("link", { name }), reader.getByRole("dialog")];
      const first = await shown();
      await link("1").tap();
      await note.waitFor();
      assert.equal(await note.locator("p").textContent(), `<img src=x> ${LONG_NOTE}`);
      await page.keyboard.press("Escape");
      await link("nowhere").click();
      assert.deepEqual([await shown(), await note.isVisible()], [first, false]);

      await link("far off").press("Enter");
      assert.match((await shown()).text, /The channel/);
      await reader.getByRole("button", { name: "Back" }).tap();
      assert.deepEqual(await shown(), first);
      await link("far off").click();
      assert.equal((await shown()).position.chapter, 1);
      await page.keyboard.press("Backspace");
      assert.deepEqual([await shown(), await reader.evaluate((element) => element.back())], [first, false]);
      await page.keyboard.press("ArrowRight");
      assert.deepEqual([(await shown()).position.chapter, (await shown()).position.offset > 0, errors], [0, true, []]);
    });

    test(`a drag over the ink selects its words, and turns no page: ${attributes || "fixed"}`, async (t) => {
      const { page, reader, shown } = await openReader(t, PHONE, `${attributes} size="28"`);
      const [first, lines] = [await shown(), await inkedLines(reader)];
      const copied = await copyByDragging(page, lines[0][0], lines.at(-1)[1]);
      assert.ok(copied.startsWith(`${FIRST}\n\nMud1 lay`), copied);
      assert.equal(copied, first.text);
      await page.mouse.click(380, 300);
      assert.deepEqual([await shown(), await page.evaluate(() => String(window.getSelection()))], [first, ""]);
    });
  }

  test("in vertical text, the words and links lie down the columns", async (t) => {
    const { page, reader } = await openReader(t, PHONE, "fill", UPRIGHT);
    const columns = await inkedLines(reader, true);
    assert.equal(await copyByDragging(page, columns[0][0], [columns[0][1][0], 600]), "山路を登りながら、こう考えた。");
    const { x, y, width, height } = await reader.getByRole("link").boundingBox();
    const [inkX, inkY] = columns[1][0];
    assert.ok(x < inkX && inkX < x + width && y <= inkY && inkY < y + height && height < 24);
  });
});
