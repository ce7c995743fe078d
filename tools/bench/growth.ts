// What a book, a chapter, a stylesheet and a library cost when they are ten times as large.
import { Screen } from "#contract";
import type { MemoryCard } from "../../host/card/memory-card.js";
import { makeBook, prose } from "../made-books.js";
import { BOOK, cardWith } from "./books.js";
import { count } from "./report.js";
import { type Setup, withRig } from "./rig.js";
import { table } from "./table.js";

interface Growth {
  label: string;
  card(times: number): MemoryCard;
}

interface Measured {
  /** From switching on until there is nothing left to prepare. */
  index: number;
  /** To a page that was not sent ahead. */
  turn: number;
  /** The stacks are the only RAM whose use is not fixed at build time. */
  stackBytes: number;
}

export interface Grown {
  label: string;
  small: Measured;
  large: Measured;
}

const CLASSES = 20;
const chapter = (paragraphCount: number): string => prose(paragraphCount, CLASSES);

function stylesheet(ruleCount: number): string {
  return Array.from({ length: ruleCount }, (_, n) => `body .c${n} { margin: 0; text-indent: ${n % 3}em }\n`).join("");
}

/** The rules differ only in an ancestor, and each has a paragraph to style. */
function descendants(count: number): MemoryCard {
  const each = (text: (n: number) => string): string => Array.from({ length: count }, (_, n) => text(n)).join("\n");
  const body = each((n) => `<div class="d${n}"><p>On day ${n} the tide came in.</p></div>`);
  return cardWith(makeBook([chapter(12), body], { css: each((n) => `.d${n} p { text-indent: ${n % 3}em }`) }));
}

function sheetForEach(count: number): MemoryCard {
  return cardWith(makeBook(Array(count).fill(chapter(12)), { css: Array(count).fill(stylesheet(CLASSES)) }));
}

function notes(count: number): MemoryCard {
  const each = (text: (n: number) => string): string => Array.from({ length: count }, (_, n) => text(n)).join("\n");
  const cited = each((n) => `<p>Day ${n}<a href="chapter-2.xhtml#n${n}"><sup>${n}</sup></a></p>`);
  return cardWith(
    makeBook([chapter(12), cited, each((n) => `<aside epub:type="footnote" id="n${n}"><p>Note ${n}.</p></aside>`)]),
  );
}

function library(bookCount: number): MemoryCard {
  const book = makeBook([chapter(12)]);
  const card = cardWith(book);
  for (let n = 1; n < bookCount; n++) card.put(`tides, part ${(n * 7919) % 10_007}.epub`, book);
  return card;
}

export const GROWTHS: Growth[] = [
  { label: "A book of 6 chapters", card: (times) => cardWith(makeBook(Array(6 * times).fill(chapter(12)))) },
  { label: "A chapter of 70 paragraphs", card: (times) => cardWith(makeBook([chapter(70 * times)])) },
  {
    label: "A stylesheet of 500 rules",
    card: (times) => cardWith(makeBook([chapter(12)], { css: stylesheet(500 * times) })),
  },
  { label: "500 descendant rules, all used", card: (times) => descendants(500 * times) },
  { label: "8 chapters with a stylesheet each", card: (times) => sheetForEach(8 * times) },
  { label: "200 notes", card: (times) => notes(200 * times) },
  { label: "A library of 200 books", card: (times) => library(200 * times) },
];

function measure(card: MemoryCard, setup: Setup): Measured {
  return withRig(card, setup, (rig) => {
    const { reader } = rig;
    reader.idle();
    reader.open(BOOK);
    reader.idle();
    const index = rig.spent.instructions;
    for (const key of ["right", "right"] as const) {
      reader.turn(key);
      reader.idle();
    }
    const turn = rig.press("left").instructions;
    if (reader.status.screen !== Screen.Reading || reader.status.page !== 1) throw new Error("The page did not turn");
    return { index, turn, stackBytes: rig.stackBytes };
  });
}

export function measureGrowth({ label, card }: Growth, setup: Setup): Grown {
  return { label, small: measure(card(1), setup), large: measure(card(10), setup) };
}

export function growthReport(rows: Grown[]): string {
  return table(
    ["Ten times", "To index", "Ratio", "A page turn", "Stacks' marks"],
    rows.map(({ label, small, large }) => {
      const both = (name: keyof Measured): string => `${count(small[name])} to ${count(large[name])}`;
      return [label, both("index"), (large.index / small.index).toFixed(1), both("turn"), both("stackBytes")];
    }),
  );
}
