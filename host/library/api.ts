// The library's interface. docs/library.md is its manual.
import type { BookFormat, Frame, Landmark, Metadata, Position, SearchHit, SpineItem, TocEntry } from "../model.js";

/** A path or a `file:` URL in Node, which may be that of an unpacked folder; a URL in a browser. */
export type BookSource = string | URL | Uint8Array | ArrayBuffer | Blob;

/** An array with a buffer of its own, which `Blob` accepts. It is spelt so that older compilers can read it too. */
export type Bytes = ReturnType<Uint8Array["slice"]>;

/** For a call that may take long. */
export interface CallOptions {
  /** Gives the call up. It then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Is told the share that is done, which rises to 1. */
  onProgress?: (share: number) => void;
}

export interface OpenOptions extends CallOptions {
  /** The file's name, for errors and as the title of a plain text. */
  name?: string;
  /** TrueType or OpenType fonts, or packs made by `octavo font`, for scripts that are not built in. */
  fontPacks?: Uint8Array[];
}

export interface ManifestItem {
  id: string;
  href: string;
  mediaType: string;
  properties: string[];
}

export interface Resource {
  href: string;
  mediaType: string;
  bytes: Bytes;
}

export interface ChapterMarkup {
  href: string;
  /** Well-formed XHTML. It is the book's own, scripts and all, so it is not safe to put in a page as it is. */
  html: string;
  /** In order. A `style` element has the chapter's own href. */
  styles: { href: string; css: string }[];
}

export interface LinkTarget {
  href: string;
  /** Left out for a file that is not in the spine. */
  position?: Position;
}

export interface TextOptions extends CallOptions {
  /** Without one, the whole book in reading order. */
  chapter?: number;
  /** Drops soft hyphens, zero-width characters and directional controls. */
  visibleOnly?: boolean;
}

export interface PageSettings {
  /** Pixels to the em, a whole number from 16 to 48. */
  size?: number;
  /** Or the name of a family among the book's `fontPacks`. */
  face?: "serif" | "sans" | "mono" | (string & {});
  weight?: "regular" | "medium" | "heavy";
  spacing?: 90 | 100 | 115 | 130 | 150;
  margins?: 10 | 22 | 36 | 54;
  ink?: "grey" | "black";
  paper?: "light" | "dark";
  align?: "justify" | "left";
  hyphenation?: "on" | "off";
  styles?: "publisher" | "plain";
  /** Whether the fonts in the book are used, where the publisher's styles are. */
  typefaces?: "book" | "reader";
}

export interface Page {
  position: Position;
  /** From 0 to 1. */
  progress: number;
  text: string;
  frame: Frame;
}

/** A stretch of a media overlay. Its times are seconds into its audio file. */
export interface Clip {
  href: string;
  text: string;
  audio: string;
  begin: number;
  /** Left out if it runs to the end of the file. */
  end?: number;
}

/** Every href is a path from the book's root, with no percent-encoding. */
export interface Book {
  readonly format: BookFormat;
  readonly metadata: Metadata;
  readonly spine: SpineItem[];
  readonly toc: TocEntry[];
  /** EPUB 2's guide and EPUB 3's landmarks. */
  readonly guide: Landmark[];
  manifest(): Promise<ManifestItem[]>;
  resource(href: string): Promise<Resource>;
  cover(): Promise<Resource | undefined>;
  chapter(index: number): Promise<ChapterMarkup>;
  /** `from` is the href of the file that has the link. Gives nothing for one that is dead or leaves the book. */
  resolve(href: string, from?: string): Promise<LinkTarget | undefined>;
  /** The innermost entry that encloses the position. */
  tocEntryAt(position: Position): Promise<TocEntry | undefined>;
  text(options?: TextOptions): Promise<string>;
  search(words: string, options?: CallOptions): Promise<SearchHit[]>;
  pages(options?: PageSettings & { from?: Position; signal?: AbortSignal }): AsyncGenerator<Page, void>;
  clips(chapter: number): Promise<Clip[]>;
  clipAt(audio: string, seconds: number): Promise<Clip | undefined>;
  close(): Promise<void>;
}

/** Bytes, or in Node the path of a file. */
export type FileSource = string | Uint8Array;

export interface Section {
  title: string;
  /** The content of its `body`, which need not be well-formed. Without any, the section shows its title. */
  html?: string;
  /** Its file's name, for other sections to link to. */
  href?: string;
  sections?: Section[];
}

export interface BookPlan {
  metadata: {
    title: string;
    creators?: (string | { name: string; roles?: string[]; fileAs?: string })[];
    language?: string;
    identifier?: string;
    publisher?: string;
    date?: string;
    /** With it, the same plan always gives the same bytes. */
    modified?: string;
    description?: string;
    subjects?: string[];
    rights?: string;
  };
  sections: Section[];
  /** For every section. */
  css?: string;
  /** Images, fonts, audio and video, by the paths that the sections and the CSS use. */
  files?: Record<string, FileSource>;
  cover?: FileSource;
}
