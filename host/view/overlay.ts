// What lies over a page's pixels: its words, unseen, so that they can be selected, and its links.
import type { Extent, MappedLine, MappedLink, MappedWord, PageMap } from "../library/page-map.js";
import type { Frame } from "../model.js";
import { make, makePart, styledRoot } from "./dom.js";

const WORD_STYLES = `
  :host { position: absolute; inset: 0; overflow: clip; color: transparent; font: 0/0 serif; cursor: text }
  :host { -webkit-user-select: text; user-select: text; forced-color-adjust: none }
  p { margin: 0 }
  p > span { display: inline-block; inline-size: 100%; vertical-align: top; white-space: pre }
  span > span { display: inline-block; vertical-align: top; transform-origin: 0 0; block-size: 100% }
  ::selection { color: transparent; background: rgb(0 110 255 / 30%) }`;
/** The page's own styles must not move the words off their pixels. */
const PLAIN =
  "direction: ltr; text-align: start; text-indent: 0; letter-spacing: 0; word-spacing: 0; text-transform: none";
const MEASURED_SIZE_PX = 100;

/** A length in the frame's pixels, however large the frame is shown. */
const scaled = (px: number): string => `calc(${px.toFixed(2)} * var(--px))`;
const lengthOf = ({ startPx, endPx }: Extent): number => endPx - startPx;

let ruler: CanvasRenderingContext2D | null = null;

function emsOf(text: string): number {
  ruler ??= Object.assign(make("canvas").getContext("2d") ?? {}, {
    font: `${MEASURED_SIZE_PX}px serif`,
  }) as CanvasRenderingContext2D;
  return ruler.measureText(text).width / MEASURED_SIZE_PX;
}

/** Each word is stretched over its ink. A margin, which may be negative, takes it there from the word before. */
function wordSpans(words: MappedWord[], sizePx: number, stretch: string): HTMLElement[] {
  let atPx = 0;
  return words.map((word) => {
    const naturalPx = emsOf(word.text) * sizePx;
    const place = `margin-inline-start: ${scaled(word.startPx - atPx)}; inline-size: ${scaled(naturalPx)}`;
    atPx = word.startPx + naturalPx;
    return make(
      "span",
      { textContent: word.text },
      `${place}; transform: ${stretch}(${lengthOf(word) / (naturalPx || 1)})`,
    );
  });
}

/** The lines stay in the flow, so that a drag between two words or past a line's end selects as it does in any text. */
function paragraphsOver(lines: MappedLine[], stretch: string): HTMLElement[] {
  const paragraphs: HTMLElement[] = [];
  let last: Extent = { startPx: Infinity, endPx: 0 };
  for (const { startsParagraph, across, words } of lines) {
    // The next cell of a table starts higher up, and only a block can go back.
    const isNew = startsParagraph || across.startPx <= last.startPx;
    const [gap, height, sizePx] = [
      scaled(across.startPx - last.endPx),
      scaled(lengthOf(across)),
      lengthOf(across) * 0.8,
    ];
    if (isNew) paragraphs.push(make("p", {}, `margin-block-start: ${gap}`));
    const font = `font-size: ${scaled(sizePx)}; line-height: ${height}`;
    const line = make("span", {}, `margin-block-start: ${isNew ? 0 : gap}; block-size: ${height}; ${font}`);
    line.append(...wordSpans(words, sizePx, stretch));
    paragraphs.at(-1)?.append(line);
    last = across;
  }
  return paragraphs;
}

export class Overlay {
  readonly #page = make("div", {}, `position: absolute; inset: 0; margin: auto; ${PLAIN}`);
  readonly #words = make("div");
  /** Closed, since the text is in the open tree already, and a script should find each word once. */
  readonly #wordsRoot = styledRoot(this.#words, "closed", WORD_STYLES);

  constructor(
    parent: HTMLElement,
    readonly follow: (token: number) => void,
  ) {
    const box = make("div", {}, "position: absolute; inset: 0; container-type: size");
    this.#words.ariaHidden = "true";
    this.#words.addEventListener("copy", (event) => {
      // A copy with its styles would be pasted unseen.
      const text = String(getSelection());
      if (!text) return;
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    });
    box.append(this.#page);
    parent.append(box);
  }

  get hasSelection(): boolean {
    const selection = getSelection();
    const [range] = selection?.getComposedRanges?.({ shadowRoots: [this.#wordsRoot] }) ?? [];
    return range ? !range.collapsed && this.#wordsRoot.contains(range.startContainer) : selection?.type === "Range";
  }

  show({ widthPx, heightPx }: Frame, { isVertical, lines, links }: PageMap): void {
    const { style } = this.#page;
    style.setProperty("--px", `min(100cqw / ${widthPx}, 100cqh / ${heightPx})`);
    Object.assign(style, { width: scaled(widthPx), height: scaled(heightPx) });
    style.writingMode = isVertical ? "vertical-rl" : "horizontal-tb";
    this.#wordsRoot.replaceChildren(...paragraphsOver(lines, isVertical ? "scaleY" : "scaleX"));
    this.#page.replaceChildren(this.#words, ...links.flatMap((link) => this.#anchorsOf(link)));
  }

  clear(): void {
    this.#page.replaceChildren();
  }

  /** Only the first of a link's boxes is there for the keyboard and for a screen reader. */
  #anchorsOf({ token, label, boxes }: MappedLink): HTMLElement[] {
    return boxes.map(({ along, across }, index) => {
      const named = { role: "link", tabIndex: 0, ariaLabel: label || "Picture" };
      const anchor = makePart("a", "link", index === 0 ? named : { ariaHidden: "true" });
      anchor.style.cssText = `inset-inline-start: ${scaled(along.startPx)}; inline-size: ${scaled(lengthOf(along))};
        inset-block-start: ${scaled(across.startPx)}; block-size: ${scaled(lengthOf(across))}`;
      anchor.onclick = () => this.follow(token);
      anchor.onkeydown = ({ key }) => void (key === "Enter" && this.follow(token));
      return anchor;
    });
  }
}
