// The jobs that are measured on the board.
import { Chapter, Screen } from "#contract";
import type { MemoryCard } from "../../host/card/memory-card.js";
import { readBookInfo } from "../../host/reader/book-info.js";
import type { KeyName } from "../../host/reader/keys.js";
import { Reader } from "../../host/reader/reader.js";
import { asProse } from "../../host/reader/screen-text.js";
import { makeBook, prose } from "../made-books.js";
import {
  BOOK,
  MOBY_DICK,
  NOVEL,
  calibreCard,
  cardWith,
  coverBook,
  halfRead,
  prepare,
  sample,
  withShelf,
} from "./books.js";
import { FONT_JOBS } from "./font-jobs.js";
import { type Figure, type Job, insistOn, ranked } from "./job.js";
import { PICTURE_JOBS } from "./picture-jobs.js";
import { type Cost, NO_COST, type Setup, minus, per, withRig } from "./rig.js";

const [FORWARD_TURNS, BACKWARD_TURNS] = [150, 50];
const PAUSE_MS = 2000;

/** From the start of a book never opened, so the reader is still working ahead between the presses. */
const turn: Job = (setup) =>
  withRig(cardWith(sample(MOBY_DICK)), setup, (rig) => {
    const { reader } = rig;
    const turns = (key: "left" | "right", count: number): Cost[] =>
      Array.from({ length: count }, () => (reader.wait(PAUSE_MS), rig.press(key)));
    reader.open(BOOK);
    reader.settle();
    const [forward, back] = [turns("right", FORWARD_TURNS), turns("left", BACKWARD_TURNS)];
    insistOn(reader, Screen.Reading);
    return [
      { label: "Page forward, median", cost: ranked(forward, 0.5) },
      { label: "Page back, median", cost: ranked(back, 0.5) },
      { label: "Worst of 200 turns", cost: ranked([...forward, ...back], 1) },
    ];
  });

/** With all the work ahead done. A change of direction asks for a page that was not sent ahead. */
const flick: Job = (setup) =>
  withRig(halfRead(), setup, (rig) => {
    const { reader } = rig;
    const turn = (key: "left" | "right"): Cost => (reader.idle(), rig.press(key));
    const [ahead, unexpected] = [Array(5).fill("right"), ["left", "right", "left", "right", "left"]].map((keys) =>
      ranked(keys.map(turn), 0.5),
    );
    insistOn(reader, Screen.Reading);
    return [
      { label: "A page that was sent ahead, median of 5", cost: ahead ?? NO_COST },
      { label: "A page that was not, median of 5", cost: unexpected ?? NO_COST },
    ];
  });

/** Its second figure takes in the ROM, the bootloader and the refresh, whose cycles are not counted. */
const resume: Job = (setup) =>
  withRig(halfRead(), setup, (rig) => {
    const cost = rig.untilShown(() => {}, NO_COST);
    const ms = rig.reader.engine.measures().answer.shownMs ?? NaN;
    insistOn(rig.reader, Screen.Reading);
    return [
      { label: "Switch on to the last page", cost },
      { label: "Power-on to a readable last page", cost: { ...cost, ms } },
    ];
  });

function opening(name: string, book: () => Uint8Array): Job {
  return (setup) =>
    withRig(cardWith(book()), setup, (rig) => {
      const cost = rig.untilShown(() => rig.reader.open(BOOK), NO_COST);
      insistOn(rig.reader, Screen.Reading);
      return [{ label: `Switch on and open ${name}`, cost }];
    });
}

/** Its first page is its cover, which is a frame until the picture is ready. */
const novel: Job = async (setup) => [
  ...(await opening("Pride and Prejudice", () => sample(NOVEL))(setup)),
  withRig(cardWith(sample(NOVEL)), { ...setup, profile: undefined }, (rig) => ({
    label: "The same, until its cover is drawn",
    cost: rig.untilFinished(() => rig.reader.open(BOOK), NO_COST),
  })),
];

function textBytes(card: MemoryCard): number {
  return prepare(card, (reader) => {
    let bytes = 0;
    do bytes += Buffer.byteLength(asProse(reader.text.lines));
    while (reader.turn("right"));
    return bytes;
  });
}

function search(card: MemoryCard, setup: Setup, words = "white whale"): Cost {
  return withRig(card, setup, (rig) => {
    rig.reader.settle();
    const cost = rig.untilFinished(() => rig.reader.search(words));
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
  const cost = minus(search(card, setup), search(card, { ...setup, profile: undefined }));
  return [{ label: "Unpack, tokenize and style, 1,000 bytes of XHTML", cost: per(cost, sourceBytes / 1000) }];
};

const searching: Job = (setup) => [
  {
    label: "Search, 1,000 bytes of text",

    cost: per(search(halfRead(), setup), textBytes(cardWith(sample(MOBY_DICK))) / 1000),
  },
];

function resizing(card: MemoryCard, setup: Setup): Cost {
  return withRig(card, setup, (rig) => {
    rig.reader.settle();
    const cost = rig.untilShown(() => rig.reader.applySettings({ size: 28 }));
    insistOn(rig.reader, Screen.Reading);
    return cost;
  });
}

const resize: Job = (setup) => [{ label: "Change the font size", cost: resizing(halfRead(), setup) }];

/** To the entry, and not to a screen that says that it is looking. */
const define: Job = (setup) => {
  const card = halfRead().put("dictionaries/foldoc.mobi", sample("kindle/dictionaries/foldoc-dict.mobi"));
  return withRig(card, setup, (rig) => {
    const { reader } = rig;
    reader.settle();
    const cost = rig.untilFinished(() => reader.define("Compiler,"));
    if (!asProse(reader.text.lines).includes("compiler")) throw new Error("The entry was not shown");
    return [{ label: "Dictionary look-up", cost }];
  });
};

const cover: Job = async (setup) =>
  withRig(cardWith(await coverBook()), setup, (rig) => {
    const cost = rig.untilFinished(() => rig.reader.open(BOOK));
    if (rig.reader.frame().shades.filter(Boolean).length < 100_000) throw new Error("The cover was not shown");
    return [{ label: "A 1600x2400 baseline JPEG, first view", cost }];
  });

/** Selects the menu's row that has this text. */
function choose(reader: Reader, command: string): void {
  reader.turn("confirm");
  const row =
    reader.text.lines.findIndex(({ text }) => text === command) -
    reader.text.lines.findIndex(({ text }) => text === "Contents");
  for (const key of [...Array<KeyName>(row).fill("right"), "confirm" as const]) reader.turn(key);
}

/** Each is the median of five presses. */
const cursor: Job = (setup) =>
  withRig(withShelf(halfRead(), 30), setup, (rig) => {
    const { reader } = rig;
    const moveIn = (name: string, screen: Screen, enter: () => void): Figure => {
      enter();
      const costs = Array.from({ length: 5 }, () => (reader.idle(), rig.press("right")));
      insistOn(reader, screen);
      reader.turn("back");
      return { label: `Move the cursor in ${name}`, cost: ranked(costs, 0.5) };
    };
    reader.settle();
    return [
      moveIn("a menu", Screen.Menu, () => reader.turn("confirm")),
      moveIn("the contents", Screen.Contents, () => choose(reader, "Contents")),
      moveIn("the keyboard", Screen.Keyboard, () => choose(reader, "Search")),
      moveIn("the library", Screen.Library, () => reader.turn("back")),
    ];
  });

/** The books are in the root. A card's files are laid out in order of name, so the one being read is the last of them. */
const crowded: Job = (setup) =>
  withRig(withShelf(halfRead(), 5000), setup, (rig) => {
    const cost = rig.untilShown(() => {}, NO_COST);
    insistOn(rig.reader, Screen.Reading);
    return [{ label: "Switch on to the last page, among 5,000 books", cost }];
  });

/** Each book has a folder in its author's, as Calibre lays them out. The catalogue is built under V8. */
const shelves: Job = (setup) => {
  const card = calibreCard(5000);
  const fresh = withRig(card, setup, (rig) => rig.untilShown(() => {}, NO_COST));
  const builder = new Reader(card, { drawsPixels: false });
  builder.resume();
  builder.idle();
  return withRig(card, setup, (rig) => {
    const opening = (row: number): Cost => {
      for (const key of ["hold-confirm", "hold-confirm", ...Array<KeyName>(row).fill("right")] as KeyName[])
        rig.reader.turn(key);
      const cost = rig.press("confirm");
      if (!rig.reader.text.statusBar.includes("1 of 5000")) throw new Error("The view does not have every book");
      return cost;
    };
    rig.reader.settle();
    return [
      { label: "Switch on to a new card of 5,000 books", cost: fresh },
      { label: "Open a view of 5,000 books, worst of 5", cost: ranked([1, 3, 4, 5, 6].map(opening), 1) },
    ];
  });
};

/** At the end of the longest chapter of Ulysses. */
const deep: Job = (setup) => {
  const card = cardWith(sample("epub/se-ulysses.epub"));
  prepare(card, (reader) => {
    const sizes = readBookInfo(reader).spine.map(
      (_, index) => reader.record(Chapter, "chapterRecord", index).plainBytes,
    );
    reader.goTo({ chapter: sizes.indexOf(Math.max(...sizes)), offset: Math.max(...sizes) - 4000 });
    reader.idle();
  });
  return [{ label: "Change the font size, at the end of a long chapter", cost: resizing(card, setup) }];
};

const find: Job = (setup) => {
  const card = cardWith(sample(NOVEL));
  prepare(card, (reader) => reader.idle());
  return [
    { label: "Search all of Pride and Prejudice, once indexed", cost: search(card, setup, "Gracechurch Street") },
  ];
};

export const JOBS = {
  turn,
  flick,
  cursor,
  resume,
  crowded,
  shelves,
  novel,
  long: opening("War and Peace", () => sample("epub/se-war-and-peace.epub")),
  serial: opening("a book of 3,000 chapters", () => makeBook(Array(3000).fill(prose(8)))),
  unpack,
  resize,
  deep,
  find,
  search: searching,
  define,
  cover,
  ...PICTURE_JOBS,
  ...FONT_JOBS,
};

export type JobName = keyof typeof JOBS;
