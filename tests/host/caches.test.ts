// Caches that are damaged, too many or too large.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { PNG } from "pngjs";
import { MAX_CACHED_BOOKS, MAX_CACHE_BYTES, OpenMode } from "#contract";
import { cardError } from "../../host/card/card.js";
import { MemoryCard } from "../../host/card/memory-card.js";
import { readHits } from "../../host/reader/hits.js";
import { noise } from "../support/cards.js";
import { fromMenu, press, switchOn } from "../support/driving.js";
import { epub, item, oneChapter, prose, tocNav, xhtml } from "../support/epub.js";
import { cardWith, frameHash, openOn, shown, walk } from "../support/reading.js";

const PICTURE = PNG.sync.write(Object.assign(new PNG({ width: 40, height: 40 }), { data: noise(6400) }));
const BOOK = epub(
  [
    xhtml(`<p><a href="c1.xhtml#b">on</a></p>${prose(9)}`, "<style>i { font-weight: bold }</style>"),
    xhtml(`<img src="a.png"/>${prose(5)}<p id="b">B</p>`),
  ],
  {
    nav: tocNav([["c1.xhtml#b", "Two"]]),
    items: item("a", "a.png", 'media-type="image/png" properties="cover-image"'),
    files: { "book/a.png": PICTURE },
  },
);

const cacheFiles = (card) => [...card.files].filter(([path, file]) => path.includes("cache") && file.size() > 0);
const copyOf = (card) => [...card.files].reduce((copy, [path, { bytes }]) => copy.put(path, bytes), new MemoryCard());
const usedBytes = (card) => [...card.files.values()].reduce((sum, file) => sum + file.size(), 0);

function read(reader, path) {
  reader.open(path);
  reader.settle();
  reader.idle();
  return reader;
}

describe("nothing shows that a cache was", () => {
  const KEYS =
    "right right right confirm confirm confirm hold-left hold-left hold-left hold-confirm confirm hold-back confirm hold-left".split(
      " ",
    );
  function tour(card) {
    const reader = switchOn(card, { drawsPixels: true });
    const seen = [frameHash(reader), ...KEYS.map((key) => frameHash(press(reader, key)))];
    reader.search("gulls");
    reader.settle();
    return [...seen, readHits(reader).length, frameHash(press(reader, "back power"))];
  }
  const sound = cardWith(BOOK);
  tour(sound);
  press(read(switchOn(sound), "book.epub"), "hold-left hold-left hold-left");
  const expected = tour(copyOf(sound));

  for (const [name, damage] of Object.entries({
    "flipped by a bit": (bytes, at) => ((bytes[at + 40] ^= 4), bytes),
    "wiped in one sector": (bytes, at) => bytes.fill(0, at, Math.min(at + 512, bytes.length)),
    "cut short": (bytes, at) => bytes.subarray(0, at),
  })) {
    test(name, (t) => {
      let count = 0;
      for (const [path, { bytes }] of cacheFiles(sound)) {
        for (let at = 0; at < bytes.length; at += 512 * Math.ceil(bytes.length / 4096), count++) {
          assert.deepEqual(tour(copyOf(sound).put(path, damage(Buffer.from(bytes), at))), expected, `${path} at ${at}`);
        }
      }
      t.diagnostic(`${count} cases`);
    });
  }

  test("another book's", () => {
    const other = cardWith(oneChapter(prose(30, "v")));
    openOn(other).idle();
    for (const [path, { bytes }] of cacheFiles(other))
      assert.deepEqual(tour(copyOf(sound).put(path, bytes)), expected, path);
  });
});

test("a card that does not keep what is written is named, and not tried for ever", () => {
  const card = cardWith(oneChapter(prose(200)));
  const forgetful = (path, mode) => {
    const file = card.open(path, mode);
    const write = (offset, bytes) => file.write(offset, Buffer.alloc(bytes.length));
    return { size: () => file.size(), read: (...args) => file.read(...args), write, sync() {}, close() {} };
  };
  const reader = openOn({ open: forgetful, list: () => [] });
  walk(reader);
  assert.match(shown(reader), /does not give back/);
});

describe("caches are evicted, the longest unused first,", () => {
  const cardOf = (count, paragraphs) =>
    Array.from({ length: count }).reduce(
      (card, _, n) => card.put(`${n}.epub`, oneChapter(prose(paragraphs, `b${n}w`))),
      new MemoryCard(),
    );
  const cached = (card) =>
    cacheFiles(card)
      .filter(([path]) => path.endsWith("tokens"))
      .map(([, { bytes }]) => Number(/b(\d+)w/.exec(bytes)[1]))
      .sort((a, b) => a - b);

  test("when there are too many", () => {
    const card = cardOf(MAX_CACHED_BOOKS + 2, 1);
    const reader = switchOn(card);
    for (const n of [0, 1, 2, 0, ...Array.from({ length: MAX_CACHED_BOOKS - 1 }, (_, n) => n + 3)])
      read(reader, `${n}.epub`);
    assert.deepEqual([cached(card).length, cached(card).slice(0, 2)], [MAX_CACHED_BOOKS, [0, 3]]);
  });

  test("when they pass their cap", () => {
    const card = cardOf(4, 1);
    const reader = switchOn(card);
    for (const n of [0, 1, 2, 3]) {
      read(reader, `${n}.epub`);
      const [, pictures] = [...card.files].findLast(([path]) => path.endsWith("pictures"));
      pictures.size = () => MAX_CACHE_BYTES * 0.4;
    }
    assert.deepEqual(cached(card), [1, 2, 3]);
  });

  function limited(card, room) {
    const open = (path, mode) => {
      const file = card.open(path, mode);
      const write = (offset, bytes) => {
        if (offset + bytes.length > file.size() && usedBytes(card) + offset + bytes.length - file.size() > room.bytes)
          throw cardError("ENOSPC", path);
        file.write(offset, bytes);
      };
      return mode === OpenMode.Read
        ? file
        : { size: () => file.size(), read: (...args) => file.read(...args), write, sync() {}, close() {} };
    };
    return { open, list: (folder) => card.list(folder) };
  }

  test("when the card fills, and the book's own last of all, so that a bookmark still fits", () => {
    const [card, room] = [cardOf(3, 200), { bytes: Infinity }];
    const reader = read(read(switchOn(limited(card, room)), "0.epub"), "1.epub");
    room.bytes = usedBytes(card) + 9000;
    assert.match(shown(read(reader, "2.epub")), /^The b2w0x0/);
    assert.deepEqual(cached(card), [1, 2]);

    for (const [path] of cacheFiles(card))
      if (!path.includes("/3/") && !path.endsWith("loans")) card.put(path, Buffer.alloc(0));
    room.bytes = usedBytes(card);
    assert.match(shown(press(fromMenu(reader, "Add a bookmark"), "confirm")), /Remove the bookmark/);
    assert.match(shown(press(switchOn(card), "confirm")), /Remove the bookmark/);
  });
});
