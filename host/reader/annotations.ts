// The bookmarks, highlights and notes on a card, as the core reads them.
import {
  Annotation,
  AnnotationKind,
  LABEL_BYTES,
  MAILBOX,
  type Position,
  MAX_NOTE_BYTES,
  QUOTE_BYTES,
  Tracking,
  Screen,
} from "#contract";
import { type Card, OWN_FOLDER, filesIn } from "../card/card.js";
import { isHiddenName } from "../card/endings.js";
import { readRecord } from "../core/records.js";
import type { Device } from "./device.js";

export interface Note {
  kind: "bookmark" | "highlight";
  position: Position;
  /** The label of its entry in the contents. */
  chapter: string;
  /** For a bookmark, the words that it is on. */
  text: string;
  note?: string;
  /** The book has been changed, and no longer has its words. The position is only near where they were. */
  isAdrift?: true;
}

export interface BookNotes {
  title: string;
  author: string;
  /** Where the book is on the card, if it still is. */
  file?: string;
  notes: Note[];
  /** Some of its records are of a later version, and have been left out. */
  isTooNew?: true;
}

type Stored = Annotation & Tracking & { label: string; quote: string; note: string };

const TOO_NEW = 1;

function readStored(memory: Buffer, at: number): Stored {
  const record = readRecord(Annotation, memory, at);
  const text = (offset: number, bytes: number): string =>
    memory.toString("utf8", at + Annotation.bytes + offset, at + Annotation.bytes + offset + bytes);
  return {
    ...record,
    ...readRecord(Tracking, memory, at + Annotation.bytes + LABEL_BYTES + QUOTE_BYTES + MAX_NOTE_BYTES),
    label: text(0, record.labelBytes),
    quote: text(LABEL_BYTES, record.quoteBytes),
    note: text(LABEL_BYTES + QUOTE_BYTES, record.noteBytes),
  };
}

/** A record of a later version is null. */
function readRecords(reader: Device, fingerprint: string, most = Infinity): (Stored | null)[] {
  const halves = [fingerprint.slice(0, 8), fingerprint.slice(8)].map((half) => parseInt(half, 16) | 0);
  const records: (Stored | null)[] = [];
  for (
    let at: number;
    records.length < most && (at = reader.call("annotationRecord", ...halves, records.length)) !== 0;
  ) {
    records.push(at === TOO_NEW ? null : readStored(reader.memory, at));
  }
  return records;
}

/** A record has room for only the start of a long passage. */
function readWholeQuote(reader: Device, { chapter, start, end }: Stored): string {
  reader.goTo({ chapter, offset: start });
  reader.settle();
  let text = "";
  for (let part = 0, bytes: number; (bytes = reader.call("readPassage", start, end, part)) > 0; part++) {
    text += reader.memory.toString("utf8", MAILBOX, MAILBOX + bytes);
  }
  return text
    .replace(/\s*\n\s*/g, "\n")
    .replace(/ +/g, " ")
    .trim();
}

/** Books are known by their content, so each has to be tried. */
function findBooks(reader: Device, card: Card, fingerprints: string[]): Map<string, string> {
  const found = new Map<string, string>();
  for (const path of filesIn(card, "")) {
    if (found.size === fingerprints.length) break;
    if (path.split("/").some(isHiddenName)) continue;
    reader.open(path);
    if (fingerprints.includes(reader.fingerprint) && !found.has(reader.fingerprint))
      found.set(reader.fingerprint, path);
  }
  return found;
}

function describeBook(reader: Device, fingerprint: string, file?: string): BookNotes {
  const records = readRecords(reader, fingerprint);
  const known = records.filter((record) => record !== null);
  const book = known.find(({ kind }) => kind === AnnotationKind.Book);
  if (file !== undefined) reader.open(file);
  reader.settle();
  const isOpen = file !== undefined && reader.status.screen !== Screen.Refused;
  const notes = known
    .filter(({ kind }) => kind === AnnotationKind.Bookmark || kind === AnnotationKind.Highlight)
    .sort((a, b) => a.chapter - b.chapter || a.start - b.start)
    .map((record): Note => {
      const isHighlight = record.kind === AnnotationKind.Highlight;
      return {
        kind: isHighlight ? "highlight" : "bookmark",
        position: { chapter: record.chapter, offset: record.start },
        chapter: record.label,
        text:
          isHighlight && isOpen && !record.isAdrift
            ? readWholeQuote(reader, record)
            : record.quote + (record.isQuoteCut ? "…" : ""),
        note: record.note || undefined,
        isAdrift: record.isAdrift ? true : undefined,
      };
    });
  return {
    title: book?.quote || file || fingerprint,
    author: book?.label ?? "",
    file,
    notes,
    isTooNew: records.includes(null) || undefined,
  };
}

/** Whether another edition of the book has taken over its notes. */
function hasMoved(reader: Device, fingerprint: string): boolean {
  const [first] = readRecords(reader, fingerprint, 1);
  return first?.kind === AnnotationKind.Book && first.isAdrift !== 0;
}

/** The reader should be on a card whose writes are thrown away. */
export function readNotes(reader: Device, card: Card): BookNotes[] {
  const fingerprints = card
    .list(`${OWN_FOLDER}/notes`)
    .map(({ name }) => name.toLowerCase())
    .filter((name) => /^[\da-f]{16}$/.test(name) && !hasMoved(reader, name));
  const files = findBooks(reader, card, fingerprints);
  return fingerprints
    .map((fingerprint) => describeBook(reader, fingerprint, files.get(fingerprint)))
    .filter(({ notes, isTooNew }) => notes.length > 0 || isTooNew)
    .sort((a, b) => a.title.localeCompare(b.title));
}
