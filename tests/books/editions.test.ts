// Real editions of one book share a place, and no two sample books do.
import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, test } from "node:test";
import { MemoryCard } from "../../host/card/memory-card.js";
import { press } from "../support/driving.js";
import { copyOf, highlight, lettersOf, notesOf, openAt } from "../support/editions.js";
import { IS_LONG, SHARED, needsBoard, needsShared, sampleBooks } from "../support/needs.js";
import { open, shown } from "../support/reading.js";

const edition = (name) => readFileSync(join(SHARED, "books/editions", name));

function readOriginal() {
  const card = new MemoryCard().put("original.epub", edition("original.epub"));
  const reader = openAt(card, "original.epub");
  for (const count of [1, 6]) highlight(press(reader, "hold-right hold-right hold-right right"), count);
  press(reader, "right").idle();
  const notes = notesOf(card)[0].slice(1).map(lettersOf);
  card.files.delete("original.epub");
  return { card, start: lettersOf(shown(reader)).slice(0, 12), notes };
}

for (const engine of ["v8", "board"]) {
  describe(
    `on ${engine}, a place and highlights in Calibre's original are on the same words in`,
    { ...needsShared(), ...(engine === "board" && needsBoard()) },
    () => {
      let read;
      for (const name of ["retagged.epub", "polished.epub", "reconverted.epub", "converted.azw3"]) {
        const isQuick = engine === "v8" || name === "reconverted.epub";
        test(name, { skip: !isQuick && !IS_LONG && "run: npm run test:long" }, () => {
          const { card: original, start, notes } = (read ??= readOriginal());
          const card = copyOf(original).put(name, edition(name));
          const reader = openAt(card, name, { engine });
          assert.ok(lettersOf(shown(reader)).includes(start), shown(reader));
          reader.close();
          assert.deepEqual(
            notesOf(card).map(([file, ...texts]) => [file, ...texts.map(lettersOf)]),
            [[name, ...notes]],
          );
        });
      }
    },
  );
}

test("under one name, a sample book takes another's place only if it has the same words there", needsShared(), (t) => {
  const card = new MemoryCard();
  const places = new Map();
  for (const file of ["epub", "kindle", "text"].flatMap((kind) =>
    sampleBooks(kind).filter((path) => statSync(path).isFile()),
  )) {
    const reader = openAt(card.put("book", readFileSync(file)), "book");
    if (reader.screen !== "reading") continue;
    if (shown(reader) !== shown(open(readFileSync(file)))) {
      const owner = [...places].findLast(([, start]) => start && lettersOf(shown(reader)).includes(start))?.[0];
      assert.ok(owner, `${basename(file)} opens at ${shown(reader)}`);
      t.diagnostic(`${basename(file)} has the place of ${owner}`);
    }
    reader.goTo({ chapter: reader.call("chapterCount") >> 1, offset: 9000 });
    reader.settle();
    for (let left = 3000; left > 0; left--) reader.step();
    places.set(basename(file), lettersOf(shown(reader)).slice(0, 12));
    reader.close();
  }
});
