// A book's bookmarks and highlights, a record each. They hold enough of the book to be listed without it.
import { MAX_NOTE_BYTES } from "../limits";
import { Quote } from "./quotes";
import { PAYLOAD, PAYLOAD_BYTES, readPair } from "./saved";

export const enum AnnotationKind {
  /** Deleted, so its record can be used again. */
  None,
  /** The file's first record. Its quote is the book's title, and its label the author. */
  Book,
  Bookmark,
  Highlight,
}

export const LABEL_BYTES: u32 = 80;
export const QUOTE_BYTES: u32 = 160;

/** How an annotation follows its words into another edition. Followed by their Quote. */
@unmanaged
export class Tracking {
  isQuoted: bool;
  /** This edition does not have its words. In the first record: all the annotations have moved to another edition. */
  isAdrift: bool;
  padding: u16;

  get quote(): Quote {
    return changetype<Quote>(changetype<usize>(this) + offsetof<Tracking>());
  }
}

/** Followed by room for its three texts, and then by its Tracking. */
@unmanaged
export class Annotation {
  chapter: u32;
  /** Source offsets. */
  start: u32;
  end: u32;
  kind: u8;
  isQuoteCut: bool;
  labelBytes: u16;
  quoteBytes: u16;
  noteBytes: u16;

  /** The label of the contents entry that it lies under. */
  get label(): usize {
    return changetype<usize>(this) + offsetof<Annotation>();
  }

  get quote(): usize {
    return this.label + LABEL_BYTES;
  }

  get note(): usize {
    return this.quote + QUOTE_BYTES;
  }

  /** From format 1.2. */
  get tracking(): Tracking {
    return changetype<Tracking>(this.note + MAX_NOTE_BYTES);
  }

  get labelEnd(): usize {
    return this.label + min<u32>(this.labelBytes, LABEL_BYTES);
  }

  get quoteEnd(): usize {
    return this.quote + min<u32>(this.quoteBytes, QUOTE_BYTES);
  }

  get noteEnd(): usize {
    return this.note + min<u32>(this.noteBytes, MAX_NOTE_BYTES);
  }
}

export const ANNOTATION_BYTES: u32 =
  offsetof<Annotation>() + LABEL_BYTES + QUOTE_BYTES + MAX_NOTE_BYTES + offsetof<Tracking>() + offsetof<Quote>();
if (ANNOTATION_BYTES > PAYLOAD_BYTES) ERROR("An annotation does not fit in a saved sector");

/** From the file that is open. It is good until another record is read, and can be changed and written back till then. */
export function readAnnotation(record: u32): Annotation {
  readPair(record);
  return changetype<Annotation>(PAYLOAD);
}
