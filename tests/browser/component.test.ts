/* global document, window */
// <octavo-reader> and the library, in a static page.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { buildSync } from "esbuild";
import { bookFiles, epub, oneChapter, prose, tocNav, xhtml, zip } from "../support/epub.js";
import { needs } from "../support/needs.js";
import { infoOf, open, squeezed, textOf, walk } from "../support/reading.js";
import { openPage } from "../support/simulator.js";
import { serveSite, webBuild } from "../support/web-site.js";

const TRAP =
  '<script>window.ran = 1</script><img src="x" onerror="window.ran = 1"/><p>&lt;img src=x onerror="window.ran = 1"></p>';
const BOOK = epub([xhtml(prose(20)), xhtml(`<h1>Second</h1>${TRAP}`)], { nav: tocNav([["c1.xhtml", "Two"]]) });
const FRAMES = walk(open(BOOK, { drawsPixels: true }), (reader) => reader.frame().shades.join(""));
const FROM_THE_RIGHT = bookFiles([xhtml("One"), xhtml("Two")]);
FROM_THE_RIGHT["book/content.opf"] = FROM_THE_RIGHT["book/content.opf"].replace(
  "<spine",
  '<spine page-progression-direction="rtl"',
);

const CLASSIC = buildSync({
  entryPoints: ["dist/web/octavo-reader.js"],
  bundle: true,
  format: "iife",
  write: false,
  logLevel: "silent",
}).outputFiles[0].text;

const SITE = {
  ...webBuild(),
  "/index.html": `<!doctype html><link rel="icon" href="data:,"><script src="log.js"></script>
    <script type="module" src="octavo/octavo-reader.js"></script><octavo-reader src="tides.epub" size="24"></octavo-reader>`,
  "/log.js": `window.events = []; for (const type of ["load", "navigate", "error"]) document.addEventListener(type, (event) =>
    event.target.localName === "octavo-reader" && events.push(event.error?.code ?? type), true);`,
  "/tides.epub": BOOK,
  "/octavo/classic.js": CLASSIC,
  "/elsewhere/classic.js": CLASSIC,
  ...Object.fromEntries(
    ["octavo", "elsewhere"].map((folder) => [
      `/${folder}.html`,
      `<!doctype html><script src="${folder}/classic.js"></script><octavo-reader src="tides.epub"></octavo-reader>`,
    ]),
  ),
  "/right.epub": zip(FROM_THE_RIGHT),
  "/bad.epub": oneChapter("Cut").subarray(0, 100),
  "/stalls.epub": (response) => response.writeHead(200).write("PK"),
  "/app/gone.epub": (response) => response.writeHead(200, { "content-type": "text/html" }).end(SITE["/index.html"]),
};

async function openSite(t) {
  const { page, errors } = await openPage(t, `${await serveSite(t, SITE)}/index.html`, { hasTouch: true });
  const reader = page.locator("octavo-reader");
  await reader.getByText("w0x0").waitFor({ state: "attached" });
  /** Which page's pixels are on the canvas, once all that was asked for is done. */
  const pageNumber = async () =>
    FRAMES.indexOf(
      await reader.evaluate(async (element) => {
        await element.goTo({ chapter: -1 }).catch(() => window.events.pop());
        const { data } = element.shadowRoot.querySelector("canvas").getContext("2d").getImageData(0, 0, 480, 800);
        return data
          .filter((_, at) => at % 4 === 0)
          .map((grey) => 3 - grey / 85)
          .join("");
      }),
    );
  return { page, reader, errors, pageNumber };
}

test("a server that renders a page can import it", () =>
  assert.doesNotReject(import("../../dist/web/octavo-reader.js")));

describe("in Chromium", needs({ chromium: "chromium" }), () => {
  test("the component shows the reader's pages, by call, key, tap and swipe", async (t) => {
    const { page, reader, errors, pageNumber } = await openSite(t);
    assert.deepEqual([await pageNumber(), await page.evaluate(() => window.events)], [0, ["load", "navigate"]]);
    assert.deepEqual(
      await reader.evaluate((element) => Promise.all([element.prev(), element.next(), element.next()])),
      [false, true, true],
    );
    assert.equal(await pageNumber(), 2);
    for (const key of ["Tab", "ArrowRight", "Space", "PageUp"]) await page.keyboard.press(key);
    assert.equal(await pageNumber(), 3);
    await reader.tap({ position: { x: 30, y: 400 } });
    assert.equal(await pageNumber(), 2);
    const session = await page.context().newCDPSession(page);
    for (const [type, x] of [["touchStart", 200], ["touchMove", 120], ["touchMove", 40], ["touchEnd"]])
      await session.send("Input.dispatchTouchEvent", { type, touchPoints: x ? [{ x, y: 400 }] : [] });
    assert.equal(await pageNumber(), 3);

    await reader.evaluate((element) => element.goTo(element.book.toc[0].href));
    assert.equal(await pageNumber(), FRAMES.length - 1);
    assert.match(await reader.ariaSnapshot(), /paragraph: Second\n.*paragraph: <img src=x onerror/s);
    assert.deepEqual(
      [await reader.locator("img, script, h1").count(), await page.evaluate(() => window.ran)],
      [0, undefined],
    );
    assert.deepEqual(errors, []);
  });

  test("a download that stalls gives way, and a server's fallback page is no book", async (t) => {
    const { reader } = await openSite(t);
    const outcomes = await reader.evaluate(async (element) => {
      const both = await Promise.allSettled([element.open("stalls.epub"), element.open("right.epub")]);
      return [both[0].reason.name, element.page.text, await element.open("app/gone.epub").catch(({ code }) => code)];
    });
    assert.deepEqual(outcomes, ["AbortError", "One", "not-found"]);
  });

  test("a saved place is opened at, and does not creep as the size changes", async (t) => {
    const { reader } = await openSite(t);
    const [place, announced, stranger] = await reader.evaluate(async (element) => {
      await Promise.all([element.next(), element.next()]);
      const [from, positions] = [element.page.position, []];
      element.addEventListener("navigate", ({ detail }) => positions.push(detail.position));
      await element.open("tides.epub", { from });
      for (const size of [33, 19, 41, 24]) {
        element.setAttribute("size", size);
        await element.goTo({ chapter: -1 }).catch(() => {});
      }
      const seen = [...positions];
      await element.open("right.epub", { from: { chapter: 9, offset: 0 } });
      return [from, seen, element.page.text];
    });
    assert.deepEqual([announced, stranger], [Array(5).fill(place), "One"]);
  });

  test("calls are carried out in the order that they were made", async (t) => {
    const { reader } = await openSite(t);
    const chapters = await reader.evaluate(async (element) => {
      const seen = [];
      element.addEventListener("navigate", ({ detail }) => seen.push(detail.position.chapter));
      const [one, two] = [0, 1].map((chapter) => ({ chapter, offset: 0 }));
      await Promise.all([
        element.open("right.epub"),
        element.goTo(two),
        element.prev(),
        element.goTo(two),
        element.goTo(one),
        element.next(),
      ]);
      return seen;
    });
    assert.deepEqual(chapters, [0, 1, 0, 1, 0, 1]);
  });

  test("a book that a bad attribute kept from opening opens once that is mended, under its own name", async (t) => {
    const { page, reader } = await openSite(t);
    for (const [name, bad, good, src, text] of [
      ["size", "huge", "30", "right.epub", "One"],
      ["fonts", "none.ttf", "", "tides.epub", "w0x0"],
    ]) {
      await reader.evaluate(
        (element, given) => {
          element.setAttribute(given.name, given.bad);
          return element.open(given.src).catch(() => element.setAttribute(given.name, given.good));
        },
        { name, bad, good, src },
      );
      await reader.getByText(text).waitFor({ state: "attached" });
    }
    const { nodes } = await (await page.context().newCDPSession(page)).send("Accessibility.getFullAXTree");
    assert.ok(nodes.some(({ role, name }) => role?.value === "document" && name.value === "Tides"));
  });

  test("bundled as a classic script, it finds its files beside that, or says which it lacks", async (t) => {
    const { page, reader } = await openSite(t);
    await page.goto(new URL("octavo.html", page.url()).href);
    await reader.getByText("w0x0").waitFor({ state: "attached" });
    await page.goto(new URL("elsewhere.html", page.url()).href);
    await reader.getByText(/elsewhere\/(core.wasm|assets.bin): There is no such file/).waitFor();
  });

  test("a setting keeps the place, a bad book keeps the page, and a book may go from the right", async (t) => {
    const { page, reader } = await openSite(t);
    const [before, larger, again] = await reader.evaluate(async (element) => {
      await element.next();
      const texts = [element.page.text];
      for (const size of ["38", "24"]) {
        element.setAttribute("size", size);
        texts.push(
          await new Promise((resolve) => element.addEventListener("navigate", ({ detail }) => resolve(detail.text))),
        );
      }
      return texts;
    });
    assert.ok(larger.length < before.length / 2 && squeezed(larger).includes(squeezed(before).slice(0, 20)));
    assert.equal(again, before);
    await reader.evaluate(async (element) => {
      window.events.length = 0;
      for (const src of ["bad.epub", "none.epub"]) element.src = src;
      await element.next();
      await element.open(await (await fetch("right.epub")).blob());
    });
    assert.deepEqual(await page.evaluate(() => window.events), [
      "damaged",
      "not-found",
      "navigate",
      "load",
      "navigate",
    ]);
    await reader.press("ArrowLeft");
    await reader.getByText("Two").waitFor({ state: "attached" });
    await page.evaluate(() =>
      document.body.append(Object.assign(document.createElement("octavo-reader"), { src: "bad.epub" })),
    );
    await page.getByRole("alert").getByText("bad.epub: ").waitFor();
  });

  test("the component keeps its released attributes, parts and events' details", async (t) => {
    const { reader } = await openSite(t);
    const seen = await reader.evaluate(async (element) => {
      // A function with a name would need a helper that the page lacks.
      const [next] = [(type) => new Promise((resolve) => element.addEventListener(type, resolve, { once: true }))];
      const changed = [];
      const settings = {
        size: 28,
        face: "sans",
        spacing: 130,
        margins: 54,
        ink: "black",
        paper: "dark",
        align: "left",
      };
      for (const [name, value] of Object.entries({ ...settings, hyphenation: "off", styles: "plain" })) {
        const before = element.page.frame.shades.join("");
        const navigated = next("navigate");
        element.setAttribute(name, value);
        if ((await navigated).detail.frame.shades.join("") !== before) changed.push(name);
      }
      const [loaded, failed] = [next("load"), next("error")];
      element.src = "right.epub";
      const isBook = (await loaded).detail === element.book;
      element.setAttribute("fonts", "tides.epub");
      await element.open("right.epub").catch(() => {});
      const parts = Array.from(element.shadowRoot.querySelectorAll("[part]"), (part) => part.getAttribute("part"));
      return { changed, isBook, parts, fontError: (await failed).error.message };
    });
    assert.deepEqual(seen.changed.slice(0, 7), ["size", "face", "spacing", "margins", "ink", "paper", "align"]);
    assert.deepEqual([seen.isBook, ["screen", "error"].filter((part) => !seen.parts.includes(part))], [true, []]);
    assert.match(seen.fontError, /font pack is damaged/);
  });

  test("the library reads and builds books", async (t) => {
    const { page, errors } = await openSite(t);
    const [text, html, built] = await page.evaluate(async () => {
      const { openBook, buildBook } = await import("/octavo/octavo.js");
      const book = await openBook("tides.epub");
      const built = await buildBook({
        metadata: { title: "Made", language: "French" },
        css: "p { color: red }",
        sections: [{ title: "Été" }],
      });
      return [await book.text(), (await book.chapter(1)).html, [...built]];
    });
    assert.equal(squeezed(text), squeezed(textOf(BOOK)));
    assert.match(html, /<h1>Second<\/h1>/);
    assert.deepEqual([textOf(Buffer.from(built)), infoOf(Buffer.from(built)).metadata.language], ["Été", "fr"]);
    assert.deepEqual(errors, []);
  });
});
