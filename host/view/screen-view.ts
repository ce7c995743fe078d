// A screen in a web page: its pixels for the eye, and its text for a screen reader. The simulator and
// <octavo-reader> both show one.
import { greyOf } from "../core/panel.js";
import type { Frame } from "../model.js";

const UNSEEN = "position: absolute; inset: 0; overflow: hidden; clip-path: inset(50%); white-space: pre-line";

export function imageOf({ widthPx, heightPx, shades }: Frame): ImageData {
  const image = new ImageData(widthPx, heightPx);
  image.data.fill(255);
  shades.forEach((shade, at) => image.data.fill(greyOf(shade), at * 4, at * 4 + 3));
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

  /** A book's words only ever become text nodes. */
  setText(paragraphs: string[], language = ""): void {
    const asElement = (text: string): HTMLElement =>
      Object.assign(document.createElement("p"), { textContent: text, dir: "auto", lang: language });
    if (this.#text.textContent !== paragraphs.join("")) this.#text.replaceChildren(...paragraphs.map(asElement));
  }
}
