// <octavo-reader>: a book in a web page.
import { OctavoError, errorMessage } from "../errors.js";
import type { Book, BookSource, Page, PageSettings } from "../library/api.js";
import { OPEN_OPTIONS, checkOptions } from "../library/arguments.js";
import { PAGE_SETTING_NAMES } from "../library/pager.js";
import type { Position } from "../model.js";
import type { OctavoReaderElement, OctavoReaderOpenOptions } from "./api.js";
import { buttonOf, onTouch } from "./gestures.js";
import { Reading } from "./reading.js";
import { ScreenView, imageOf } from "./screen-view.js";

const STYLES = `
  :host { display: block; width: 480px; max-width: 100%; aspect-ratio: 3 / 5; position: relative; background: white }
  :host([hidden]) { display: none }
  [part=screen] { height: 100%; user-select: none }
  [part=error] { position: absolute; inset: 40% 1em auto; margin: 0; color: black; text-align: center; overflow-wrap: anywhere }`;

function part(tag: string, name: string): HTMLElement {
  const made = document.createElement(tag);
  made.part.add(name);
  return made;
}

/** An attribute or a key has no caller to tell, and the event has been sent. */
const ignore = (): void => {};

/** A download that another book has been waiting on for this long is given up. */
const PATIENCE_MS = 1000;

/** A server that renders the page has no such class, and makes no element. */
const Element = (globalThis.HTMLElement as typeof HTMLElement | undefined) ?? (Object as unknown as typeof HTMLElement);

export class ReaderElement extends Element implements OctavoReaderElement {
  static readonly observedAttributes = ["src", "fonts", ...PAGE_SETTING_NAMES];
  readonly #screen = part("div", "screen");
  readonly #error = part("p", "error");
  readonly #view = new ScreenView(this.#screen);
  /** What is set here gives way to the page's own attributes. */
  readonly #internals = Object.assign(this.attachInternals(), { ariaLabel: "Book" });
  #reading?: Reading;
  #queue: Promise<unknown> = Promise.resolve();
  #opening = new AbortController();
  /** Opens the last book again, if it failed in a way that another attribute may mend. */
  #retry?: () => Promise<void>;

  constructor() {
    super();
    const [root, sheet] = [this.attachShadow({ mode: "open" }), new CSSStyleSheet()];
    sheet.replaceSync(STYLES);
    root.adoptedStyleSheets = [sheet];
    root.append(this.#screen, this.#error);
    this.#error.role = "alert";
    onTouch(this.#screen, (button) => this.#press(button));
    this.addEventListener("keydown", (event) => {
      if (this.#press(buttonOf(event), event.key === " " && event.shiftKey)) event.preventDefault();
    });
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
    return this.#reading?.page;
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
    this.#move((reading) => reading.layOut(this.#settings())).catch(ignore);
  }

  open(source: BookSource, options: OctavoReaderOpenOptions = {}): Promise<void> {
    const [earlier, own] = [this.#opening, (this.#opening = new AbortController())];
    setTimeout(() => earlier.abort(), PATIENCE_MS);
    this.#retry = undefined;
    return this.#inTurn(async () => {
      const { signal } = checkOptions(options, [...OPEN_OPTIONS, "from"]);
      const signals = AbortSignal.any(signal ? [own.signal, signal] : [own.signal]);
      await this.#load(source, { ...options, signal: signals }).catch((error: unknown) => {
        const mayBeMended =
          error instanceof OctavoError && (error.code === "invalid-argument" || this.#fontUrls().length > 0);
        if (mayBeMended && own === this.#opening) this.#retry = () => this.open(source, options);
        throw error;
      });
    });
  }

  async #load(source: BookSource, options: OctavoReaderOpenOptions): Promise<void> {
    const reading = await Reading.open(source, options, this.#fontUrls());
    await reading.layOut(this.#settings());
    await this.book?.close();
    this.#reading = reading;
    this.#show();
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
      if (await this.#reading.goTo(target)) this.#present();
    });
  }

  #settings(): PageSettings {
    return Object.fromEntries(PAGE_SETTING_NAMES.map((name) => [name, this.getAttribute(name) ?? undefined]));
  }

  /** Returns whether the button is one that turns pages. */
  #press(button = "", isReversed = false): boolean {
    const [onward, backward] = this.#reading?.isRightToLeft ? ["left", "right"] : ["right", "left"];
    if (![onward, backward, "up", "down"].includes(button)) return false;
    ((button === onward || button === "down") !== isReversed ? this.next() : this.prev()).catch(ignore);
    return true;
  }

  #move(step: (reading: Reading) => Promise<boolean>): Promise<boolean> {
    return this.#inTurn(async () => {
      if (!this.#reading || !(await step(this.#reading))) return false;
      this.#present();
      return true;
    });
  }

  #present(): void {
    this.#show();
    this.#announce();
  }

  #show(): void {
    const { page, book } = this;
    this.#error.textContent = "";
    this.#internals.ariaLabel = book?.metadata.title ?? "Book";
    this.#view.draw(page ? imageOf(page.frame) : new ImageData(1, 1));
    this.#view.setText(page?.text.split("\n\n") ?? [], book?.metadata.language);
  }

  #announce(): void {
    if (this.page) this.dispatchEvent(new CustomEvent("navigate", { detail: this.page }));
  }

  /** Calls take effect in the order that they were made. A failure leaves the page that was showing. */
  #inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(job);
    this.#queue = result.catch((error: unknown) => {
      if (error instanceof DOMException && error.name === "AbortError") return;
      if (!this.page) this.#error.textContent = errorMessage(error);
      this.dispatchEvent(new ErrorEvent("error", { error, message: errorMessage(error) }));
    });
    return result;
  }
}
