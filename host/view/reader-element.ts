// <octavo-reader>: a book in a web page.
import { OctavoError, errorMessage } from "../errors.js";
import type { Book, BookSource, Page, PageSettings } from "../library/api.js";
import { OPEN_OPTIONS, PAGE_SETTING_NAMES, checkCallOptions } from "../library/arguments.js";
import type { Position } from "../model.js";
import type { OctavoReaderElement, OctavoReaderOpenOptions } from "./api.js";
import { viewportFor } from "./fit.js";
import { buttonOf } from "./gestures.js";
import { ReaderView } from "./reader-view.js";
import { type Layout, Reading } from "./reading.js";

/** An attribute or a key has no caller to tell, and the event has been sent. */
const ignore = (): void => {};

/** A download that another book has been waiting on for this long is given up. */
const PATIENCE_MS = 1000;

/** A server that renders the page has no such class, and makes no element. */
const Element = (globalThis.HTMLElement as typeof HTMLElement | undefined) ?? (Object as unknown as typeof HTMLElement);

export class ReaderElement extends Element implements OctavoReaderElement {
  static readonly observedAttributes = ["src", "fonts", "fill", ...PAGE_SETTING_NAMES];
  readonly #view = new ReaderView(this, {
    press: (button) => this.#press(button),
    follow: (token) => this.#follow(token),
    goBack: () => void this.back().catch(ignore),
    fit: () => this.hasAttribute("fill") && this.#layOut(),
  });
  /** What is set here gives way to the page's own attributes. */
  readonly #internals = Object.assign(this.attachInternals(), { ariaLabel: "Book" });
  #reading?: Reading;
  #queue: Promise<unknown> = Promise.resolve();
  #opening = new AbortController();
  /** Opens the last book again, if it failed in a way that another attribute may mend. */
  #retry?: () => Promise<void>;

  constructor() {
    super();
    this.addEventListener("keydown", (event) => this.#takeKey(event) && event.preventDefault());
  }

  get src(): string {
    return this.getAttribute("src") ?? "";
  }

  set src(url: string) {
    this.setAttribute("src", url);
  }

  get book(): Book | undefined {
    return this.#reading?.book;
  }

  get page(): Page | undefined {
    return this.#reading?.shown?.page;
  }

  connectedCallback(): void {
    if (!this.hasAttribute("tabindex")) this.tabIndex = 0;
    this.role ??= "document";
  }

  attributeChangedCallback(name: string, _old: string | null, value: string | null): void {
    if (name === "src" && value) this.open(value).catch(ignore);
    else if (name !== "src") this.#applyAttributes();
  }

  #applyAttributes(): void {
    this.#queue.then(() => this.#retry?.()).catch(ignore);
    this.#layOut();
  }

  open(source: BookSource, options: OctavoReaderOpenOptions = {}): Promise<void> {
    const [earlier, own] = [this.#opening, (this.#opening = new AbortController())];
    setTimeout(() => earlier.abort(), PATIENCE_MS);
    this.#retry = undefined;
    return this.#inTurn(async () => {
      const { signal, onProgress } = checkCallOptions(options, [...OPEN_OPTIONS, "from"]);
      const signals = AbortSignal.any(signal ? [own.signal, signal] : [own.signal]);
      const report = (share: number): void => {
        this.dispatchEvent(
          new ProgressEvent("progress", { lengthComputable: true, loaded: Math.floor(share * 100), total: 100 }),
        );
        onProgress?.(share);
      };
      await this.#load(source, { ...options, signal: signals, onProgress: report }).catch((error: unknown) => {
        const mayBeMended =
          error instanceof OctavoError && (error.code === "invalid-argument" || this.#fontUrls().length > 0);
        if (mayBeMended && own === this.#opening) this.#retry = () => this.open(source, options);
        throw error;
      });
    });
  }

  async #load(source: BookSource, options: OctavoReaderOpenOptions): Promise<void> {
    const reading = await Reading.open(source, options, this.#fontUrls());
    await reading.layOut(this.#layout()).catch((error: unknown) => reading.close().then(() => Promise.reject(error)));
    await this.#reading?.close();
    this.#reading = reading;
    this.#internals.ariaLabel = reading.book.metadata.title ?? "Book";
    this.#view.show(reading);
    this.dispatchEvent(new CustomEvent("load", { detail: reading.book }));
    this.#announce();
  }

  #fontUrls(): string[] {
    return this.getAttribute("fonts")?.match(/\S+/g) ?? [];
  }

  next(): Promise<boolean> {
    return this.#move((reading) => reading.turn(true));
  }

  prev(): Promise<boolean> {
    return this.#move((reading) => reading.turn(false));
  }

  async goTo(target: Position | string): Promise<void> {
    await this.#inTurn(async () => {
      if (!this.#reading) throw new OctavoError("No book is open.", "closed");
      if (await this.#reading.goTo(target)) this.#present(this.#reading);
    });
  }

  back(): Promise<boolean> {
    return this.#move((reading) => reading.goBack());
  }

  /** A link is known by a place on the page that it was clicked on, which an earlier call may replace. */
  #follow(token: number): void {
    const clickedOn = this.page;
    this.#move(async (reading) => {
      const result = this.page === clickedOn && (await reading.follow(token));
      if (typeof result === "string") this.#view.showNote(result, reading.book.metadata.language);
      return result === true;
    }).catch(ignore);
  }

  #layout(): Layout {
    const settings: PageSettings = Object.fromEntries(
      PAGE_SETTING_NAMES.map((name) => [name, this.getAttribute(name) ?? undefined]),
    );
    if (!this.hasAttribute("fill")) return { settings };
    return { settings, viewport: viewportFor(this.#view.box, devicePixelRatio, settings) };
  }

  #layOut(): void {
    this.#move((reading) => reading.layOut(this.#layout())).catch(ignore);
  }

  /** Returns whether the key has been used. An open note has the arrows, to scroll with. */
  #takeKey(event: KeyboardEvent): boolean {
    const button = buttonOf(event);
    if (this.#view.isNoteOpen) return button === "back" && this.#view.closeNote();
    if (event.key === " " && event.composedPath()[0] instanceof HTMLButtonElement) return false;
    if (button !== "back" || event.key !== "Backspace") return this.#press(button, event.key === " " && event.shiftKey);
    this.back().catch(ignore);
    return true;
  }

  /** Returns whether the button is one that turns pages. */
  #press(button = "", isReversed = false): boolean {
    const [onward, backward] = this.#reading?.shown?.details.isRightToLeft ? ["left", "right"] : ["right", "left"];
    if (![onward, backward, "up", "down"].includes(button)) return false;
    ((button === onward || button === "down") !== isReversed ? this.next() : this.prev()).catch(ignore);
    return true;
  }

  #move(step: (reading: Reading) => Promise<boolean>): Promise<boolean> {
    return this.#inTurn(async () => {
      if (!this.#reading || !(await step(this.#reading))) return false;
      this.#present(this.#reading);
      return true;
    });
  }

  #present(reading: Reading): void {
    this.#view.show(reading);
    this.#announce();
  }

  #announce(): void {
    if (this.page) this.dispatchEvent(new CustomEvent("navigate", { detail: this.page }));
  }

  /** Calls take effect in the order that they were made. A failure leaves the page that was showing. */
  #inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(job);
    this.#queue = result.catch((error: unknown) => {
      if (error instanceof DOMException && error.name === "AbortError") return;
      if (!this.page) this.#view.showError(errorMessage(error));
      this.dispatchEvent(new ErrorEvent("error", { error, message: errorMessage(error) }));
    });
    return result;
  }
}
