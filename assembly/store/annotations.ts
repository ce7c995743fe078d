// A book's bookmarks and highlights, a record each. They hold enough of the book to be listed without it.
import { MAX_NOTE_BYTES } from "../limits";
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

/** Followed by room for its three texts. */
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

export const ANNOTATION_BYTES: u32 = offsetof<Annotation>() + LABEL_BYTES + QUOTE_BYTES + MAX_NOTE_BYTES;
if (ANNOTATION_BYTES > PAYLOAD_BYTES) ERROR("An annotation does not fit in a saved sector");

/** From the file that is open. It is good until another record is read, and can be changed and written back till then. */
export function readAnnotation(record: u32): Annotation {
  readPair(record);
  return changetype<Annotation>(PAYLOAD);
}
