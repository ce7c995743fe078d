// A screen in a web page: its pixels for the eye, and its text for a screen reader. The simulator and
// <octavo-reader> both show one.
import { greyOf } from "../core/panel.js";
import type { Frame } from "../model.js";
import { paragraphsOf } from "./dom.js";

const UNSEEN =
  "position: absolute; inset: 0; overflow: hidden; clip-path: inset(50%); white-space: pre-line; user-select: none";

/** Each shade as an opaque pixel. */
const PIXELS = new Uint32Array(
  Uint8Array.from([0, 1, 2, 3].flatMap((shade) => [...Array(3).fill(greyOf(shade)), 255])).buffer,
);

export function imageOf({ widthPx, heightPx, shades }: Frame): ImageData {
  const image = new ImageData(widthPx, heightPx);
  const pixels = new Uint32Array(image.data.buffer);
  for (let at = 0; at < shades.length; at++) pixels[at] = PIXELS[shades[at] ?? 0] ?? 0;
  return image;
}

export class ScreenView {
  readonly #canvas = document.createElement("canvas");
  readonly #text = document.createElement("div");

  /** Styles are set on the elements themselves, which a page's content security policy allows. */
  constructor(parent: HTMLElement) {
    parent.style.position = "relative";
    this.#canvas.style.cssText = "display: block; width: 100%; height: 100%; object-fit: contain";
    this.#canvas.ariaHidden = "true";
    this.#text.style.cssText = UNSEEN;
    this.#text.ariaLive = "polite";
    parent.append(this.#canvas, this.#text);
  }

  draw(picture: ImageData | ImageBitmap): void {
    Object.assign(this.#canvas, { width: picture.width, height: picture.height });
    const context = this.#canvas.getContext("2d");
    if (picture instanceof ImageData) context?.putImageData(picture, 0, 0);
    else context?.drawImage(picture, 0, 0);
  }

  setText(paragraphs: string[], language?: string): void {
    if (this.#text.textContent !== paragraphs.join(""))
      this.#text.replaceChildren(...paragraphsOf(paragraphs, language));
  }
}
