// The jobs that are measured on the board, and how many instructions each may take under wasm3.
import { Chapter, Screen } from "#contract";
import type { MemoryCard } from "../../host/card/memory-card.js";
import { readBookInfo } from "../../host/reader/book-info.js";
import type { Reader } from "../../host/reader/reader.js";
import { asProse } from "../../host/reader/screen-text.js";
import { BOOK, MOBY_DICK, cardWith, coverBook, makeBook, prepare, prose, sample } from "./books.js";
import { type Cost, NO_COST, type Setup, minus, per, withRig } from "./rig.js";

export interface Figure {
  label: string;
  most?: number;
  cost: Cost;
}

type Job = (setup: Setup) => Figure[] | Promise<Figure[]>;

const M = 1e6;
const [FORWARD_TURNS, BACKWARD_TURNS] = [150, 50];
const PAUSE_MS = 2000;

function insistOn(reader: Reader, screen: Screen): void {
  if (reader.status.screen !== screen) throw new Error(`The reader ended on the ${reader.screen} screen`);
}

function ranked(costs: Cost[], share: number): Cost {
  return costs.toSorted((a, b) => a.instructions - b.instructions)[Math.floor((costs.length - 1) * share)] ?? NO_COST;
}

/** From the start of a book never opened, so the reader is still working ahead between the presses. */
const turn: Job = (setup) =>
  withRig(cardWith(sample(MOBY_DICK)), setup, (rig) => {
    const { reader } = rig;
    const turns = (key: "left" | "right", count: number): Cost[] =>
      Array.from({ length: count }, () => (reader.wait(PAUSE_MS), rig.untilShown(() => reader.press(key))));
    reader.open(BOOK);
    reader.settle();
    const [forward, back] = [turns("right", FORWARD_TURNS), turns("left", BACKWARD_TURNS)];
    insistOn(reader, Screen.Reading);
    return [
      { label: "Page forward, median", most: 8 * M, cost: ranked(forward, 0.5) },
      { label: "Page back, median", most: 8 * M, cost: ranked(back, 0.5) },
      { label: "Worst of 200 turns", most: 24 * M, cost: ranked([...forward, ...back], 1) },
    ];
  });

/** Moby-Dick, left in the middle of its middle file, with all the work ahead done. */
function halfRead(): MemoryCard {
  const card = cardWith(sample(MOBY_DICK));
  prepare(card, (reader) => {
    const chapter = Math.floor(reader.call("chapterCount") / 2);
    reader.goTo({ chapter, offset: 2 ** 30 });
    reader.settle();
    reader.goTo({ chapter, offset: Math.floor(reader.place.offset / 2) });
    reader.idle();
  });
  return card;
}

/** With all the work ahead done. A change of direction asks for a page that was not sent ahead. */
const flick: Job = (setup) =>
  withRig(halfRead(), setup, (rig) => {
    const { reader } = rig;
    const turn = (key: "left" | "right"): Cost => (reader.idle(), rig.untilShown(() => reader.press(key)));
    const [ahead, unexpected] = [Array(5).fill("right"), ["left", "right", "left", "right", "left"]].map((keys) =>
      ranked(keys.map(turn), 0.5),
    );
    insistOn(reader, Screen.Reading);
    return [
      { label: "A page that was sent ahead, median of 5", cost: ahead ?? NO_COST },
      { label: "A page that was not, median of 5", cost: unexpected ?? NO_COST },
    ];
  });

function switchOn(card: MemoryCard, setup: Setup, book?: string): Cost {
  return withRig(card, setup, (rig) => {
    const cost = rig.untilShown(() => book && rig.reader.open(book), NO_COST);
    insistOn(rig.reader, Screen.Reading);
    return cost;
  });
}

const resume: Job = (setup) => [
  { label: "Switch on to the last page", most: 40 * M, cost: switchOn(halfRead(), setup) },
];

function opening(name: string, most: number, book: () => Uint8Array): Job {
  return (setup) => [{ label: `Switch on and open ${name}`, most, cost: switchOn(cardWith(book()), setup, BOOK) }];
}

function textBytes(card: MemoryCard): number {
  return prepare(card, (reader) => {
    let bytes = 0;
    do bytes += Buffer.byteLength(asProse(reader.text.lines));
    while (reader.turn("right"));
    return bytes;
  });
}

function search(card: MemoryCard, setup: Setup): Cost {
  return withRig(card, setup, (rig) => {
    rig.reader.settle();
    const cost = rig.during(() => (rig.reader.search("white whale"), rig.reader.settle()));
    insistOn(rig.reader, Screen.Search);
    return cost;
  });
}

/** A search unpacks what has not been unpacked, and sets no pages. So the first costs that much more than the second. */
const unpack: Job = (setup) => {
  const card = cardWith(sample(MOBY_DICK));
  const sourceBytes = prepare(card, (reader) => {
    const { spine } = readBookInfo(reader);
    return spine.reduce((sum, _, index) => sum + reader.record(Chapter, "chapterRecord", index).plainBytes, 0);
  });
  const cost = minus(search(card, setup), search(card, { image: setup.image }));
  return [{ label: "Unpack, tokenize and style, a byte of XHTML", most: 900, cost: per(cost, sourceBytes) }];
};

const searching: Job = (setup) => [
  {
    label: "Search, a byte of text",
    most: 120,
    cost: per(search(halfRead(), setup), textBytes(cardWith(sample(MOBY_DICK)))),
  },
];

const resize: Job = (setup) =>
  withRig(halfRead(), setup, (rig) => {
    rig.reader.settle();
    const cost = rig.untilShown(() => rig.reader.applySettings({ size: 28 }));
    insistOn(rig.reader, Screen.Reading);
    return [{ label: "Change the font size", most: 80 * M, cost }];
  });

const define: Job = (setup) =>
  withRig(halfRead().put("dictionaries/foldoc.mobi", sample("kindle/dictionaries/foldoc-dict.mobi")), setup, (rig) => {
    const { reader } = rig;
    reader.settle();
    const cost = rig.untilShown(() => reader.define("Compiler,"));
    if (!asProse(reader.text.lines).includes("compiler")) throw new Error("The entry was not shown");
    return [{ label: "Dictionary look-up", most: 24 * M, cost }];
  });

const cover: Job = async (setup) =>
  withRig(cardWith(await coverBook()), setup, (rig) => {
    const cost = rig.during(() => (rig.reader.open(BOOK), rig.reader.settle()));
    if (rig.reader.frame().shades.filter(Boolean).length < 100_000) throw new Error("The cover was not shown");
    return [{ label: "A 1600x2400 baseline JPEG, first view", most: 1200 * M, cost }];
  });

export const JOBS = {
  turn,
  flick,
  resume,
  novel: opening("Pride and Prejudice", 160 * M, () => sample("epub/calibre-pride-and-prejudice.epub")),
  long: opening("War and Peace", 480 * M, () => sample("epub/se-war-and-peace.epub")),
  serial: opening("a book of 3,000 chapters", 480 * M, () => makeBook(Array(3000).fill(prose(8)))),
  unpack,
  resize,
  search: searching,
  define,
  cover,
};

export type JobName = keyof typeof JOBS;
