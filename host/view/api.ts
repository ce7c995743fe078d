// The interface of <octavo-reader>. docs/library.md is its manual.
import type { Book, BookSource, OpenOptions, Page } from "../library/api.js";
import type { Position } from "../model.js";

export interface OctavoReaderElement extends HTMLElement {
  src: string;
  readonly book: Book | undefined;
  readonly page: Page | undefined;
  open(book: BookSource, options?: OpenOptions): Promise<void>;
  /** False at the end of the book. */
  next(): Promise<boolean>;
  prev(): Promise<boolean>;
  /** A position, or an href such as those in the contents. */
  goTo(target: Position | string): Promise<void>;
}

declare global {
  interface HTMLElementTagNameMap {
    "octavo-reader": OctavoReaderElement;
  }
}
