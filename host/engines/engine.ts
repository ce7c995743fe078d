// What runs the core.
import type { Frame } from "../model.js";

/** The exports of assembly/index.ts, and then those that assembly/desktop.ts adds. */
export type CoreFunction =
  | "start"
  | "applySetting"
  | "resume"
  | "open"
  | "step"
  | "goToPosition"
  | "goToContentsEntry"
  | "search"
  | "define"
  | "enterCharacter"
  | "lookUpRecord"
  | "dictionariesRecord"
  | "bookFormat"
  | "settingsRecord"
  | "searchRecord"
  | "bookRecord"
  | "hitRecord"
  | "annotationRecord"
  | "readPassage"
  | "statusRecord"
  | "placeRecord"
  | "displayListRecord"
  | "glyphCacheRecord"
  | "arenaRecord"
  | "chapterCount"
  | "chapterRecord"
  | "factCount"
  | "factRecord"
  | "readString"
  | "readFaultText"
  | "hasGlyph"
  | "tryPicture"
  | "traceMarkup"
  | "traceSource"
  | "traceText"
  | "traceEntryPath"
  | "tracePart"
  | "entryRecord"
  | "findPart"
  | "firstResourceRecord"
  | "flowCount"
  | "nextEntry"
  | "packageEntry"
  | "palmRecordCount"
  | "rootBytes"
  | "coverEntry"
  | "isPlainText"
  | "hasHeadingContents"
  | "trustEntries"
  | "goToPage"
  | "targetRecord"
  | "anchorOffset"
  | "anchorRecord"
  | "useViewport"
  | "tracePage"
  | "linkStart"
  | "followLinkAt";

export interface Instance {
  /** The core's linear memory, as far as the budget goes. */
  readonly memory: Buffer;
  call(name: CoreFunction, ...args: number[]): number;
  close(): void;
}

/** What it took to answer the last press, or to start. Each is null if no screen followed, and only a board counts them. */
export interface Answer {
  /** From the press, or from switching on, to the panel's refresh command. */
  instructions: number | null;
  /** The same in modelled time, from when the press counted, or from the firmware's first instruction. */
  ms?: number | null;
  /** To the end of that refresh. At the start, from power-on. */
  shownMs?: number | null;
}

export interface Measures {
  answer: Answer;
  /** All the bytes that the SPI bus has carried. */
  busBytes?: { card: number; panel: number };
  /** All the charge that has been drawn, by the model. */
  microampHours?: number;
}

export interface Engine extends Instance {
  /** On a board, the whole firmware's. Elsewhere, the core's. */
  readonly ramBytes: number;
  frame(): Frame;
  measures(): Measures;
  /** These are for an engine that works on a copy of the card. This brings the reader's own data back from it. */
  save?(): void;
  /** The names that files have on the copy, and on the card. */
  readonly names?: { onImage(path: string): string; onCard(path: string): string };
  /** Leaves the reader to itself for this much of its own time. */
  wait(milliseconds: number, onStep: () => void): void;
}
