// The shadow tree of <octavo-reader>.
import { make, makePart, paragraphsOf, styledRoot } from "./dom.js";
import type { Box } from "./fit.js";
import { onTouch } from "./gestures.js";
import { Overlay } from "./overlay.js";
import type { Reading } from "./reading.js";
import { ScreenView, imageOf } from "./screen-view.js";

export interface Requests {
  press(button: "left" | "right"): void;
  follow(token: number): void;
  goBack(): void;
  /** The box or the screen's density has changed. */
  fit(): void;
}

const STYLES = `
  :host { display: block; width: 480px; max-width: 100%; aspect-ratio: 3 / 5; position: relative; background: white }
  :host([hidden]), [hidden] { display: none }
  :host([fill]) { width: 100%; height: 100% }
  :host([fill][paper=dark]) { background: black }
  [part=screen] { height: 100%; -webkit-user-select: none; user-select: none }
  [part=screen] > div { height: 100%; max-width: 100%; max-height: 100%; margin: 0 auto }
  :host([fill]) [part=screen] { position: absolute; inset: 0 0 28px; height: auto }
  [part=status], [part=back] { position: absolute; bottom: 0; font: 12px/28px system-ui, sans-serif; color: #555 }
  [part=status] { left: 0; right: 0; padding: 0 16px; display: flex; justify-content: center; gap: 1.5em; white-space: nowrap }
  [part=status] > :first-child { overflow: hidden; text-overflow: ellipsis }
  :host(:not([fill])) [part=status] { clip-path: inset(50%); overflow: hidden }
  :host([paper=dark]) [part=status] { color: #aaa }
  [part=status]:has(+ [part=back]:not([hidden])) { padding-left: 80px }
  [part=back] { left: 8px; padding: 0 10px }
  [part=link] { position: absolute; cursor: pointer }
  [part=link]::before { content: ""; position: absolute; inset: -3px -8px }
  [part=note] { position: absolute; inset: auto 0 0; width: auto; max-width: 40em; max-height: 60%; box-sizing: border-box }
  [part=note] { overflow: auto; padding: 0 16px; border: 0; border-top: 3px solid; font: 17px/1.4 serif; white-space: pre-line }
  [part=note] button { position: sticky; top: 0; float: right; width: 44px; height: 44px; border: 0; font-size: 24px }
  [part=note], button { color: black; background: white; cursor: auto }
  button { border: 1px solid; cursor: pointer }
  :host([paper=dark]) :is([part=note], button) { color: white; background: black }
  [part=error] { position: absolute; inset: 40% 1em auto; margin: 0; color: black; text-align: center; overflow-wrap: anywhere }
  :host([fill][paper=dark]) [part=error] { color: white }`;

export class ReaderView {
  readonly #screen = makePart("div", "screen");
  readonly #sheet = make("div");
  readonly #pixels = new ScreenView(this.#sheet);
  readonly #overlay: Overlay;
  readonly #status = makePart("div", "status", { role: "status" });
  readonly #back = makePart("button", "back", { textContent: "← Back", hidden: true });
  readonly #note = makePart("dialog", "note", { ariaLabel: "Note", tabIndex: -1, autofocus: true });
  readonly #error = makePart("p", "error", { role: "alert" });
  /** As it last was while it had any size. */
  #box: Box = { width: 480, height: 772 };

  constructor(
    readonly host: HTMLElement,
    requests: Requests,
  ) {
    this.#overlay = new Overlay(this.#sheet, requests.follow);
    this.#screen.append(this.#sheet);
    styledRoot(host, "open", STYLES).append(this.#screen, this.#status, this.#back, this.#note, this.#error);
    onTouch(
      this.#screen,
      (button) => this.closeNote() || requests.press(button),
      () => this.#overlay.hasSelection,
    );
    this.#back.onclick = requests.goBack;
    const seesDensity = "devicePixelContentBoxSize" in ResizeObserverEntry.prototype;
    new ResizeObserver(requests.fit).observe(this.#screen, seesDensity ? { box: "device-pixel-content-box" } : {});
  }

  get box(): Box {
    const { width, height } = getComputedStyle(this.#screen);
    const box = { width: parseFloat(width), height: parseFloat(height) };
    return this.#screen.clientWidth > 0 && this.#screen.clientHeight > 0 ? (this.#box = box) : this.#box;
  }

  get isNoteOpen(): boolean {
    return this.#note.open;
  }

  show({ shown, layout, book, hasWayBack }: Reading): void {
    const hadFocus = this.host.matches(":focus-within");
    const density = layout?.viewport && layout.viewport.densityPercent / 100;
    const cssLength = (px?: number): string => (px && density ? `${px / density}px` : "");
    this.closeNote();
    this.#error.textContent = "";
    this.#back.hidden = !hasWayBack;
    this.#sheet.style.width = cssLength(shown?.page.frame.widthPx);
    this.#sheet.style.height = cssLength(shown?.page.frame.heightPx);
    this.#pixels.draw(shown ? imageOf(shown.page.frame) : new ImageData(1, 1));
    this.#pixels.setText(shown?.page.text.split("\n\n") ?? [], book.metadata.language);
    this.#status.replaceChildren(
      ...(shown?.details.status ?? []).map((text) => make("bdi", { textContent: `${text} ` })),
    );
    if (shown) this.#overlay.show(shown.page.frame, shown.details);
    else this.#overlay.clear();
    // The link or the button that had it has gone.
    if (hadFocus) this.host.focus({ preventScroll: true });
  }

  showNote(text: string, language?: string): void {
    const close = make("button", { textContent: "×", ariaLabel: "Close", onclick: () => this.closeNote() });
    this.#note.replaceChildren(close, ...paragraphsOf(text.split("\n\n"), language));
    this.#note.show();
    this.#note.scrollTop = 0;
  }

  /** Returns whether one was open. */
  closeNote(): boolean {
    const wasOpen = this.#note.open;
    this.#note.close();
    return wasOpen;
  }

  showError(message: string): void {
    this.#error.textContent = message;
  }
}
