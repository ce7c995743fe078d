// A hundred thousand presses at random, over a card with all sorts on it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { Activity, Fault, Screen } from "#contract";
import { MemoryCard } from "../../host/card/memory-card.js";
import { Reader } from "../../host/reader/reader.js";
import { noise } from "../support/cards.js";
import { epub, oneChapter, prose, tocNav, xhtml } from "../support/epub.js";
import { mobi } from "../support/mobi.js";
import { sampleBooks } from "../support/needs.js";
import { starDict } from "../support/stardict.js";
import { SPECIMEN } from "../support/specimen.js";

const PRESSES = 100_000;
const MOST_STEPS = 200_000;
const KEYS =
  "right right right down down left up confirm confirm confirm confirm back back hold-confirm hold-confirm hold-right hold-down hold-left hold-up hold-back";

function mixedCard() {
  const linked = epub(
    [
      xhtml(prose(12).replaceAll("</p>", '<a href="c1.xhtml#n">1</a> <a href="c1.xhtml">on</a></p>')),
      xhtml(`<p id="n">${prose(6)}`),
    ],
    {
      nav: `${tocNav([
        ["c0.xhtml", "One"],
        ["gone.xhtml", ""],
        ["c1.xhtml#n", "Two"],
      ])}<nav epub:type="page-list"><a href="c1.xhtml#n">7</a></nav>`,
    },
  );
  const card = new MemoryCard()
    .put("specimen.epub", SPECIMEN)
    .put("linked.epub", linked)
    .put("firmware.bin", noise(999))
    .put("blank.epub", oneChapter(" "));
  card
    .put("a/noise.epub", noise(999))
    .put("a/cut.epub", linked.subarray(0, -40))
    .put("a/b/._c.epub", noise(9))
    .put("fonts/bad.octfont", noise(600));
  card.put("drawn.epub", oneChapter('<svg viewBox="0 0 9 9"><circle r="7"/></svg>'.repeat(30)));
  card.put("kindle.mobi", mobi(prose(30))).put("plain.txt", Buffer.from(prose(20)));
  for (const [ending, bytes] of Object.entries(
    starDict(
      [
        ["the", prose(3)],
        ["tide", "sea"],
      ],
      { synonyms: [["came", 1]] },
    ),
  ))
    card.put(`dictionaries/a.${ending}`, bytes);
  for (let n = 0; n < 40; n++)
    card.put(`many/${n}.epub`, oneChapter(prose(n % 5, `m${n}`), "", { metadata: `<dc:title>${n * 7}</dc:title>` }));
  for (const file of sampleBooks("epub").filter((name) => /rabbit|epictetus|intro-ru|hebrew|arab|regime/.test(name)))
    card.put(basename(file), readFileSync(file));
  return card;
}

test("no run of presses traps or hangs the reader", (t) => {
  const card = mixedCard();
  const books = new Map(card.files);
  const presses = fc.tuple(fc.constantFrom(...KEYS.split(" ")), fc.integer({ min: 0, max: 999 }));
  const visits = new Map();
  let [nowMs, reader] = [0, undefined];
  for (const [index, [key, roll]] of fc.sample(fc.noBias(presses), { seed: 11, numRuns: PRESSES }).entries()) {
    // The power is cut now and then, deleted books are put back, and one spell in ten is drawn.
    if (index % 500 === 0) {
      reader?.close();
      reader = new Reader(card, { drawsPixels: index % 5000 === 0, clockMs: () => (nowMs += 2) });
      for (const [path, { bytes }] of books) if (!card.files.has(path)) card.put(path, bytes);
      reader.resume();
    }
    // Without a push, the lower items of a menu would hardly ever be reached.
    const pushed = reader.screen === "menu" && roll % 10 < 6 ? ["right", "right", "hold-right"][roll % 3] : key;
    reader.press(roll < 4 || reader.screen === "asleep" ? "power" : pushed);
    // A quarter come while it is still busy, and a few after some work ahead.
    for (let steps = 0; reader.step() === Activity.Busy && (roll % 4 > 0 || steps < roll / 100); steps++) {
      assert.ok(steps < MOST_STEPS, `press ${index} on ${reader.screen}`);
    }
    for (let left = roll - 950; left > 0; left--) reader.step();
    assert.ok(reader.status.fault < Fault.NoCard, `press ${index}: ${Fault[reader.status.fault]}`);
    visits.set(reader.screen, (visits.get(reader.screen) ?? 0) + 1);
  }
  t.diagnostic(JSON.stringify(Object.fromEntries(visits)));
  const screens = Object.keys(Screen).filter((name) => /^\D/.test(name) && name !== "Message");
  assert.deepEqual([...visits.keys()].sort(), screens.map((name) => name.toLowerCase()).sort());
});
