// A damaged container is read as far as its entries are whole, and a book with no usable contents gets some.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { Zip, ZipDeflate } from "fflate";
import iconv from "iconv-lite";
import { MemoryCard } from "../../host/card/memory-card.js";
import { readContents } from "../../host/reader/book-info.js";
import { choose, fromMenu, switchOn } from "../support/driving.js";
import { bookFiles, epub, item, locate, prose, tocNav, xhtml, zip } from "../support/epub.js";
import { mobi } from "../support/mobi.js";
import { cardWith, infoOf, open, openOn, shown, squeezed, textOf, walk } from "../support/reading.js";

const FILES = bookFiles([xhtml(prose(20, "a")), xhtml(prose(20, "b"))]);
const TEXT = textOf(zip(FILES));

/** With the sizes after each entry's data. */
function streamed(files) {
  const chunks = [];
  const archive = new Zip((_, chunk) => chunks.push(chunk));
  for (const [name, content] of Object.entries(files)) {
    const entry = new ZipDeflate(name);
    archive.add(entry);
    entry.push(Buffer.from(content), true);
  }
  archive.end();
  return Buffer.concat(chunks);
}

const changed = (archive, change) => {
  const copy = Buffer.from(archive);
  change(copy);
  return copy;
};

for (const [kind, archive] of Object.entries({ "an archive": zip(FILES), "a streamed archive": streamed(FILES) })) {
  const [start, end] = [archive.indexOf("PK\x01\x02"), archive.lastIndexOf("PK\x05\x06")];
  describe(`${kind} is read whole with`, () => {
    for (const [name, damaged] of Object.entries({
      "no directory": archive.subarray(0, start),
      "half a directory": archive.subarray(0, start + 100),
      "a directory of zeros": changed(archive, (bytes) => bytes.fill(0, start, end)),
      "a directory that breaks off": changed(archive, (bytes) =>
        bytes.fill(0, locate(archive, "book/c0.xhtml").header, end),
      ),
      "a wrong offset for it": changed(archive, (bytes) => bytes.writeUInt32LE(start + 7, end + 16)),
      "a wrong size for it": changed(archive, (bytes) => bytes.writeUInt32LE(end - start - 60, end + 12)),
      "a wrong offset in it": changed(archive, (bytes) =>
        bytes.writeUInt32LE(3, locate(archive, "book/c1.xhtml").header + 42),
      ),
      "much after it": Buffer.concat([archive, Buffer.alloc(200_000)]),
      "bytes before it, and a directory of zeros": Buffer.concat([
        Buffer.from("HTTP/1.1 200 OK\r\n\r\n"),
        changed(archive, (bytes) => bytes.fill(0, start, end)),
      ]),
    })) {
      test(name, () => {
        assert.equal(textOf(damaged), TEXT);
        const card = cardWith(damaged);
        openOn(card).close();
        assert.deepEqual(walk(switchOn(card)), walk(open(archive)));
      });
    }
  });

  test(`${kind} that is cut inside an entry is refused as cut short`, () =>
    assert.match(shown(open(archive.subarray(0, start - 200))), /cut short/));
}

describe("a chapter is found by", () => {
  const named = (href, idref = "c") => bookFiles([], { items: item("c", href), spine: `<itemref idref="${idref}"/>` });
  for (const [name, encoding] of [
    ["глава", "cp866"],
    ["глава", "cp1251"],
    ["第一章", "gbk"],
    ["表紙", "shift_jis"],
    ["été", "cp1252"],
  ]) {
    test(`a name in ${encoding}`, () => {
      const stored = iconv.encode(name, encoding).toString("latin1");
      const standIn = "~".repeat(stored.length);
      const archive = zip({ ...named(`${name}.xhtml`), [`book/${standIn}.xhtml`]: xhtml("tide") });
      assert.equal(
        squeezed(textOf(Buffer.from(archive.toString("latin1").replaceAll(standIn, stored), "latin1"))),
        "tide",
      );
    });
  }

  for (const name of ["Letter #1.xhtml", "Why?.xhtml"]) {
    test(`the name ${name}, also with a fragment`, () => {
      const files = bookFiles([], {
        items: item("c", name),
        spine: '<itemref idref="c"/>',
        nav: tocNav([[`${name}#b`, "Flood"]]),
      });
      const reader = open(zip({ ...files, [`book/${name}`]: xhtml(`${prose(30)}<h2 id="b">Flood</h2>`) }));
      assert.equal(shown(fromMenu(reader, "Contents", "Flood")), "Flood");
    });
  }

  test("an idref in another case, unless an item has that very id", () => {
    const files = { "book/a.xhtml": xhtml("a"), "book/b.xhtml": xhtml("b") };
    const spine = ["ONE", "one", "One", "oNe"].map((id) => `<itemref idref="${id}"/>`).join("");
    assert.equal(
      squeezed(textOf(epub([], { items: item("One", "a.xhtml") + item("one", "b.xhtml"), spine, files }))),
      "bbab",
    );
    assert.equal(
      squeezed(textOf(epub([], { items: item("One", "a.xhtml"), spine: '<itemref idref="oNE"/>', files }))),
      "a",
    );
  });
});

test("items that name parts of one file give it once, and a place in a later one is in that", () => {
  const items = item("a", "c0.xhtml#a") + item("b", "c0.xhtml#b");
  const book = epub([xhtml(prose(20)), xhtml("after")], {
    items,
    spine: ["c0", "a", "b", "c1"].map((id) => `<itemref idref="${id}"/>`).join(""),
  });
  assert.equal(textOf(book), textOf(epub([xhtml(prose(20)), xhtml("after")])));
  const [first, second] = [0, 2].map((chapter) => {
    const reader = open(book);
    reader.goTo({ chapter, offset: 3000 });
    reader.settle();
    return shown(reader);
  });
  assert.equal(second, first);
});

describe("contents come from", () => {
  const labels = (book) =>
    infoOf(book).toc.map(({ label, children }) => [label, ...children.map((child) => child.label)].join(" > "));
  const FILLER = "The tide came in over the flats and the gulls went up from the wall.\n\n";

  test("the NCX, if the navigation document has no links", () => {
    const ncx =
      '<ncx><navMap><navPoint><navLabel><text>Dusk</text></navLabel><content src="c0.xhtml"/></navPoint></navMap></ncx>';
    const items = item("ncx", "toc.ncx", 'media-type="application/x-dtbncx+xml"');
    assert.deepEqual(
      labels(epub([xhtml("a")], { nav: "<nav><ol><li>Dawn</li></ol></nav>", items, files: { "book/toc.ncx": ncx } })),
      ["Dusk"],
    );
  });

  for (const count of [3, 300]) {
    const body = `<h1>Ebb</h1>${prose(count)}<h2>Low<br/>water</h2>${prose(count, "v")}`;
    for (const [kind, book] of Object.entries({
      "an EPUB": epub([xhtml(body), xhtml("<h1>Flood</h1>last")]),
      "a MOBI book": mobi(`<html><body>${body.replaceAll("—", " ")}<h1>Flood</h1>last</body></html>`),
    })) {
      test(`the headings of ${kind} with ${count} paragraphs to each`, () => {
        assert.deepEqual(labels(book), ["Ebb > Low water", "Flood"]);
        const reader = open(book);
        const pages = walk(open(book));
        reader.idle();
        assert.deepEqual(walk(reader), pages);
        assert.match(shown(fromMenu(reader, "Contents", "Low water")), /^Low\nwater$/m);
      });
    }
  }

  test("headings, though pages are turned while they are being read", () => {
    const reader = open(
      epub(Array.from({ length: 9 }, (_, n) => xhtml(`<h1>Part ${n}</h1>${prose(60)}<h2>End ${n}</h2>`))),
    );
    for (let turn = 0; turn < 60; turn++) {
      reader.turn(turn % 3 ? "hold-right" : "hold-left");
      for (let left = turn * 3; left > 0; left--) reader.step();
    }
    reader.idle();
    assert.equal(
      readContents(reader)
        .map(({ label }) => label)
        .join(),
      Array.from({ length: 9 }, (_, n) => `Part ${n},End ${n}`).join(),
    );
  });

  for (const headings of [
    ["Chapter 1", "CHAPTER II. The Tide", "Epilogue"],
    ["Chapter One", "Part Two: Home"],
    ["I.", "II."],
    ["Глава 1", "Глава 2"],
    ["第一章 潮", "第十二章 港"],
  ]) {
    test(`a text's lines: ${headings.join(", ")}`, () => {
      const text = headings.map(
        (heading) => `${heading}\n\n${FILLER.repeat(400)}Part of me stayed.\n\nPart one of it failed.\n\n${FILLER}`,
      );
      const book = Buffer.from(`${headings.join("\n\n")}\n\n${text.join("")}`);
      assert.deepEqual(labels(book), headings);
      const reader = open(book);
      reader.idle();
      assert.ok(shown(fromMenu(reader, "Contents", headings[1])).includes(headings[1]));
    });
  }
});

test("the library lists a title that starts with an ellipsis, and no litter", () => {
  const card = new MemoryCard();
  for (const path of ["...And Then.txt", "._a.txt", "~$a.txt", "@eaDir/a.txt", "FOUND.001/a.txt", ".hidden.txt"])
    card.put(path, Buffer.from("tide"));
  const reader = switchOn(card);
  assert.doesNotMatch(shown(reader), /eaDir|FOUND|hidden|[_$]a/);
  assert.equal(shown(choose(reader, "...And Then")), "tide");
});
