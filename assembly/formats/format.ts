// What passes between a format and the rest of the core. formats/formats.ts has the interface that each one offers.
import { Fault } from "../base/faults";
import { closeDocument } from "../markup/document";

/** The host sees these numbers, so a new one goes last. */
export const enum Format {
  Epub,
  /** MOBI 6 and PalmDOC. */
  Mobi,
  Kf8,
  Text,
  /** No book has this one. */
  Definition,
  Comic,
  Fb2,
  Markdown,
  Html,
  ZippedFb2,
}

/** What a format makes of File.Book. */
@unmanaged
export class Identity {
  format: Format;
  /** Fault.NotABook if the file is not of that format. Any other fault is the reason to refuse it. */
  fault: Fault;
}

/** How far indexing has got. It starts as zeros. */
@unmanaged
export class Indexing {
  /** The format's own number for what it is doing, and how many records or chunks that stage has been through. */
  stage: i32;
  count: u32;
  /** The reason to refuse the book, if one has turned up. */
  fault: Fault;
  /** It is 100 only when the book is indexed. */
  percent: u32;
  /** Whether the metadata and the cover are known. */
  isDescribed: bool;
  /** It is enough for the cover to be known of, unless this is set. Then it has to be ready to be read. */
  wantsCover: bool;
  /** The person is tired of waiting. The format may stop short of the contents, set `book.isPartial`, and be stepped on later. */
  isHurried: bool;
  /** The format has finished, and contents are being made from the headings. */
  isAtHeadings: bool;

  /** Whatever the last stage was reading is given up. */
  nextStage(): void {
    this.stage++;
    this.count = 0;
    closeDocument();
  }
}

/** Where a link leads. */
@unmanaged
export class Target {
  /** NONE if it leads outside the reading order. */
  chapter: u32;
  /** The id of the anchor that it points at. */
  id: u32;
  /** The entry of the document outside the reading order that it leads to, or 0. */
  looseEntry: u32;
  hasId: bool;
}
