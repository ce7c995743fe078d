// The interface of <octavo-reader>. docs/library.md is its manual.
import type { Book, BookSource, OpenOptions, Page } from "../library/api.js";
import type { Position } from "../model.js";

export interface OctavoReaderOpenOptions extends OpenOptions {
  /** Where to start: a position or an href. A book that has no such place starts at its first page. */
  from?: Position | string;
}

export interface OctavoReaderEventMap extends Omit<HTMLElementEventMap, "load"> {
  load: CustomEvent<Book>;
  navigate: CustomEvent<Page>;
}

export interface OctavoReaderElement extends HTMLElement {
  src: string;
  readonly book: Book | undefined;
  readonly page: Page | undefined;
  open(book: BookSource, options?: OctavoReaderOpenOptions): Promise<void>;
  /** False at the end of the book. */
  next(): Promise<boolean>;
  prev(): Promise<boolean>;
  /** A position, or an href such as those in the contents. */
  goTo(target: Position | string): Promise<void>;
  /** Returns to where the last link was followed from. False if there is no way back. */
  back(): Promise<boolean>;
}

/** The element, with its events typed. */
export type OctavoReader = TypedEvents & OctavoReaderElement;

interface TypedEvents {
  addEventListener<Type extends keyof OctavoReaderEventMap>(
    type: Type,
    listener: (event: OctavoReaderEventMap[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Type extends keyof OctavoReaderEventMap>(
    type: Type,
    listener: (event: OctavoReaderEventMap[Type]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "octavo-reader": OctavoReader;
  }
}
