// What a book is to the outside: the shapes that the library gives and that the commands print.

/** A place in a book. It depends on no font, panel or setting. */
export interface Position {
  /** An index into the spine. */
  chapter: number;
  /** In that document's source, as UTF-8. */
  offset: number;
}

export type BookFormat = "epub" | "mobi" | "kf8" | "text" | "cbz" | "fb2" | "markdown" | "html";

export interface Person {
  name: string;
  /** MARC relator codes, such as "aut" and "trl". */
  roles: string[];
  fileAs?: string;
  /** Given only if the book says that the name is written from the right. */
  direction?: "rtl";
}

export interface Metadata {
  title?: string;
  titles: { text: string; type?: string; fileAs?: string }[];
  creators: Person[];
  contributors: Person[];
  language?: string;
  languages: string[];
  identifier?: string;
  identifiers: { value: string; scheme?: string }[];
  publisher?: string;
  date?: string;
  modified?: string;
  description?: string;
  subjects: string[];
  rights?: string;
  sources: string[];
  collections: { name: string; type?: string; position?: string }[];
  /** The path of the cover picture in the book. */
  cover?: string;
  direction?: string;
  /** The package's own version, such as "2.0". */
  version?: string;
}

export interface SpineItem {
  id: string;
  href: string;
  linear: boolean;
}

export interface TocEntry {
  /** It is only a heading, or what it names is not in the spine. */
  hasNoTarget?: true;
  label: string;
  href: string;
  children: TocEntry[];
}

export interface Landmark {
  type: string;
  label: string;
  href: string;
}

export interface SearchHit {
  position: Position;
  /** The words that matched, as the book has them. */
  match: string;
  /** They, and a few words on each side. */
  context: string;
  /** The label of its entry in the contents, if it has one. */
  chapter?: string;
}

export interface Frame {
  widthPx: number;
  heightPx: number;
  /** A byte for each pixel, from 0 for paper to 3 for black. */
  shades: Uint8Array;
}
