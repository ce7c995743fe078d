// Turns an open book into the bytes of another format.
import { BookError } from "../errors.js";
import type { OpenBook } from "../library/open-book.js";
import { addStyles, replaceText, setAuthors, setCover, setLanguage, setTitle, smartenPunctuation } from "./edits.js";
import { writeEpub } from "./epub/epub.js";
import type { OutputFormat } from "./formats.js";
import { importBook } from "./importing/import.js";
import { koboize } from "./kepub.js";
import { writeKf8 } from "./kf8/kf8.js";
import { writeMap, writeOpenbook } from "./openbook.js";
import { type Panel, redrawPictures } from "./pictures.js";
import type { Publication } from "./publication.js";
import { repair } from "./repair/repair.js";

export interface Changes {
  title?: string;
  authors?: string[];
  language?: string;
  cover?: { name: string; bytes: Uint8Array };
  /** Pictures are made grey, and no larger than this. */
  panel?: Panel;
  smartens?: boolean;
  css?: string;
  replacements?: [wanted: string, replacement: string][];
}

const WRITERS: Record<OutputFormat, (publication: Publication) => Uint8Array> = {
  ".kepub.epub": (publication) => (koboize(publication), writeEpub(publication)),
  ".epub": writeEpub,
  ".azw3": writeKf8,
  ".openbook": writeOpenbook,
  ".json": writeMap,
};

function change(
  publication: Publication,
  { title, authors, language, cover, css, replacements = [], smartens }: Changes,
): void {
  if (title) setTitle(publication, title);
  if (authors) setAuthors(publication, authors);
  if (language) setLanguage(publication, language);
  if (cover) setCover(publication, cover.bytes, cover.name);
  if (css) addStyles(publication, css);
  for (const [wanted, replacement] of replacements) replaceText(publication, wanted, replacement);
  if (smartens) smartenPunctuation(publication);
}

export async function convert(
  book: OpenBook,
  format: OutputFormat,
  changes: Changes = {},
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const publication = importBook(book, { drawingsAsPages: format === ".azw3" });
  if (publication.spine.length === 0)
    throw new BookError(book.name, "All of the book’s chapters are missing.", "damaged");
  change(publication, changes);
  await redrawPictures(publication, changes.panel, format !== ".azw3");
  repair(publication, book.name.replace(/[/\\]+$/, "").replace(/.*[/\\]|(\.kepub)?\.\w+$/g, "") || "Untitled");
  const bytes = WRITERS[format](publication);
  return { bytes, warnings: [...new Set(publication.warnings)] };
}
