// The foot of the page, the end of a book, statistics, a book's own settings, and the sleep screens.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { marked } from "marked";
import { Reader } from "../../host/reader/reader.js";
import { displayOf } from "../support/display.js";
import { choose, choosing, fromMenu, press, selectedRow, statusOf, switchOn, type } from "../support/driving.js";
import { epub, oneChapter, prose, tocNav, xhtml } from "../support/epub.js";
import { cardWith, frameHash, open, openOn, shown, walk } from "../support/reading.js";
import { PLAY, shelvedCard } from "../support/shelves.js";

function readFor(reader, seconds, pages) {
  for (; pages > 0; pages--) {
    reader.wait(seconds * 1000);
    press(reader, "right");
  }
  return reader;
}

describe("the foot of the page", () => {
  test("gives the page in the whole book, once that is counted", () => {
    const reader = choosing(open(PLAY), "CountsBookPages", 1);
    reader.idle();
    const numbers = walk(press(reader, "right left"), (one) =>
      /p\. (\d+) of (\d+)/.exec(statusOf(one)).slice(1).join(),
    );
    assert.deepEqual(
      numbers,
      numbers.map((_, index) => `${index + 1},${numbers.length}`),
    );
  });

  test("gives the print edition's page where there is one", () => {
    const labels = ["ix", "1", "2"];
    const book = epub(
      [xhtml(labels.map((label) => `<p><span id="p${label}"/>Leaf ${label}.</p>${prose(9)}`).join(""))],
      {
        nav: `${tocNav([["c0.xhtml", "One"]])}<nav epub:type="page-list">${labels.map((label) => `<a href="c0.xhtml#p${label}">${label}</a>`).join("")}</nav>`,
      },
    );
    let label;
    walk(choosing(open(book), "CountsBookPages", 1), (reader) => {
      label = /Leaf (\w+)/.exec(shown(reader))?.[1] ?? label;
      assert.match(statusOf(reader), new RegExp(`p\\. ${label} `));
    });
    assert.equal(label, "2");
  });

  test("gives the time left at the person's own pace", () => {
    const book = epub([xhtml(prose(120)), xhtml(prose(120))]);
    const count = walk(open(book)).length;
    for (const seconds of [20, 80]) {
      const reader = readFor(choosing(open(book), "TimeLeft", 3), seconds, 17);
      const [inChapter, inBook] = /(\d+) min \/ (?:(\d+) h )?(\d+) min/
        .exec(statusOf(reader))
        .slice(1)
        .reduce(
          (all, part, at) =>
            at === 0 ? [Number(part), 0] : [all[0], all[1] + Number(part ?? 0) * (at === 1 ? 60 : 1)],
          [],
        );
      for (const [minutes, pages] of [
        [inChapter, count / 2 - 17],
        [inBook, count - 17],
      ])
        assert.ok(
          Math.abs(minutes - (pages * seconds) / 60) <= 1 + (pages * seconds) / 400,
          `${minutes} min for ${pages} pages`,
        );
    }
  });

  test("shows the battery", () => {
    const reader = open(PLAY, { drawsPixels: true });
    const corner = () => reader.frame().shades.subarray(780 * 480 + 436, 780 * 480 + 454);
    assert.ok(corner().includes(0));
    choosing(reader, "ShowsBattery", 1);
    assert.ok(corner().every((shade) => shade === 3));
  });
});

test("statistics count pages that were read, by book and in all, and outlast switching off", () => {
  const card = cardWith(PLAY).put("other.epub", oneChapter(prose(60)));
  const reader = press(readFor(openOn(card), 60, 3), "right");
  reader.open("other.epub");
  reader.settle();
  readFor(readFor(reader, 30, 2), 400, 1);
  press(reader, "power");
  assert.match(
    shown(fromMenu(switchOn(card), "Statistics")).replaceAll("\n", " "),
    /This book Time 1 min Read 2 pages Pace 120 pages an hour .*All books Time 4 min Read 5 pages .*0 books/,
  );
});

test("a turn past the last page says so, finishes the book and offers the next of its series", () => {
  const reader = switchOn(shelvedCard());
  reader.idle();
  choose(reader, "Sea", "Neap");
  for (const next of ["The Flood", "Ebb"]) {
    const last = walk(reader).at(-1);
    assert.match(statusOf(readFor(reader, 5, 1)), new RegExp(`The end.*finished.*${next}`));
    assert.equal(shown(reader), last);
    press(reader, "hold-confirm");
  }
  walk(reader);
  assert.doesNotMatch(statusOf(readFor(reader, 5, 1)), /series/);
  assert.doesNotMatch(statusOf(press(reader, "left")), /The end/);
  assert.match(shown(fromMenu(reader, "Statistics")), /3 books/);
});

test("before there is a catalogue, the end leads to the series", () => {
  const reader = new Reader(shelvedCard());
  reader.open("Sea/one.epub");
  reader.settle();
  walk(reader);
  assert.equal(selectedRow(press(readFor(reader, 5, 1), "hold-confirm")), "Neap");
  assert.match(shown(reader), /^By series/);
});

test("pages turn by themselves until a press, and keep the reader awake", () => {
  const pages = walk(open(PLAY));
  const reader = press(fromMenu(open(PLAY), "Turn pages by themselves"), "hold-right hold-right confirm");
  for (const page of pages.slice(0, 7)) {
    assert.equal(shown(reader), page);
    reader.wait(115_000);
    assert.equal(shown(reader), page);
    reader.wait(6000);
  }
  press(reader, "left").wait(200_000);
  assert.equal(shown(reader), pages[7]);
});

test("settings can be kept for one book, and follow it to a new edition", () => {
  const card = cardWith(PLAY).put("other.epub", oneChapter("a"));
  const sizeOf = (reader, path) => (reader.open(path), reader.settle(), reader.settings.size);
  const reader = press(
    fromMenu(openOn(card), "Settings", "Keep for this book"),
    "back confirm hold-confirm right right back",
  );
  assert.deepEqual(
    [sizeOf(reader, "other.epub"), sizeOf(reader, "book.epub"), switchOn(card).settings.size],
    ["24", "28", "28"],
  );
  assert.equal(press(switchOn(card), "back").settings.size, "24");
  assert.equal(
    sizeOf(
      switchOn(
        card.put("book.epub", Buffer.from(PLAY.toString("latin1").replaceAll("mimetype", "mimetypf"), "latin1")),
      ),
      "book.epub",
    ),
    "28",
  );
  assert.equal(fromMenu(switchOn(card), "Settings", "Keep for this book").settings.size, "24");
});

test("the sleep screen is the cover, with progress, or the page, or a picture from the card", () => {
  const asleep = (choice, card = shelvedCard()) =>
    press(choose(choosing(switchOn(card, { drawsPixels: true }), "SleepScreen", choice), "A Play"), "right power");
  assert.match(shown(asleep(1)), /A Play.*\d+% read/s);
  assert.deepEqual([shown(asleep(2)), /Asleep/.test(statusOf(asleep(2)))], [walk(open(PLAY))[1], true]);
  assert.equal(displayOf(asleep(3)).pictures[0].widthPx, 480);
  assert.equal(
    frameHash(asleep(3, shelvedCard().put("sleep-screens/a.jpg", Buffer.from("none")))),
    frameHash(asleep(0)),
  );
  assert.equal(displayOf(press(asleep(3), "power back power")).pictures.length, 1);
});

describe("the contents", () => {
  const rows = (reader) =>
    shown(reader)
      .split("\n")
      .filter((line) => /^(Part|Scene)/.test(line))
      .join();

  test("fold round the selected entry, stay so, and open at the current one", () => {
    const reader = press(fromMenu(open(PLAY), "Contents"), "hold-confirm");
    assert.equal(rows(reader), "Part 0,Part 1,Part 2");
    assert.equal(rows(press(reader, "down hold-confirm")), "Part 0,Part 1,Scene 1.0,Scene 1.1,Part 2");
    assert.match(shown(press(reader, "down down confirm")), /Scene 1\.1/);
    assert.deepEqual(
      [rows(fromMenu(reader, "Contents")), selectedRow(reader)],
      ["Part 0,Part 1,Scene 1.0,Scene 1.1,Part 2", "Scene 1.1"],
    );
    assert.equal(rows(press(reader, "hold-confirm")).split(",").length, 9);
  });

  test("give each entry's share, which lies on its page", () => {
    const shares = Array.from(statusOf(fromMenu(open(PLAY), "Contents")).matchAll(/(\d+)%/g), ([, share]) =>
      Number(share),
    );
    assert.equal(shares.length, 8);
    for (const [index, share] of shares.entries()) {
      const reader = press(fromMenu(open(PLAY), "Contents"), `${"down ".repeat(index + 1)} confirm`);
      const [end, start] = [reader.status.perMille / 10, press(reader, "left").status.perMille / 10];
      assert.ok(share <= end && (index === 0 || share >= start - 1), `${share} is not from ${start} to ${end}`);
    }
  });

  for (const [name, markup] of Object.entries({
    "a heading": '<h2 id="t">Target</h2>',
    "an empty anchor before a heading": '<a id="t"></a>\n<h2>Target</h2>',
    "an anchor that ends a paragraph": '<p>End.<a id="t"></a></p>\n<h2>Target</h2>',
    "a section that starts a page": '<div id="t">\n<div style="page-break-before: always"><p>Target</p></div></div>',
    "a section that opens with a print page's number":
      '<section id="t"><div><span>171</span></div><h3 style="page-break-before: always">Target</h3></section>',
    "a word": '<p>Some more of the words that come before the <span id="t">Target</span> and after it.</p>',
  })) {
    test(`lead to the page with the first words of ${name}, wherever pages break`, () => {
      for (let count = 14; count < 26; count++) {
        const body = `${"<p>Line.</p>".repeat(count)}${markup}${prose(9)}`;
        const reader = open(
          epub([xhtml(body)], {
            nav: tocNav([
              ["c0.xhtml", "Start"],
              ["c0.xhtml#t", "There"],
            ]),
          }),
          { hyphenation: "off" },
        );
        assert.match(shown(fromMenu(reader, "Contents", "There")), /Target/, `after ${count} lines`);
        assert.match(statusOf(reader), /There/, `after ${count} lines`);
      }
    });
  }
});

test("a list shows a note whole, and highlights go to a Markdown file whole", () => {
  const long = `Stars *and* <b>_x_ ${"and the tide came in ".repeat(12)}again.`;
  const note = "a note that is a good deal longer than one line of the list has room for, and goes on";
  const card = cardWith(
    epub([xhtml(`<p>${long.replace("<", "&lt;")} Next.</p>`), xhtml("<p>Later.</p>")], {
      nav: tocNav([
        ["c0.xhtml", "One"],
        ["c1.xhtml", "Two"],
      ]),
      metadata: "<dc:title>Marée’s #1</dc:title>",
    }),
  );
  const reader = type(
    choose(press(openOn(card), "hold-confirm hold-back hold-confirm confirm"), "Highlight with a note"),
    note,
  );
  assert.ok(shown(fromMenu(reader, "Bookmarks and highlights")).replaceAll("\n", " ").includes(note));
  fromMenu(fromMenu(press(reader, "back right"), "Add a bookmark"), "Write highlights to a file");
  const [path] = /highlights\/marees-1-[0-9a-f]{8}\.md/.exec(shown(reader));
  assert.equal(
    marked(String(card.files.get(path).bytes)).replaceAll("\n", ""),
    `<h1>Marée’s #1</h1><h2>One</h2><blockquote><p>${long.replace("<b>", "&lt;b&gt;")}</p></blockquote><p>${note}</p><h2>Two</h2><blockquote><p>Bookmark: Later.</p></blockquote>`,
  );
});
