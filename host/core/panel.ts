// The e-ink panel: takes bands, and shows them on a refresh.
import type { Frame } from "../model.js";

export const BLACK = 3;

/** From a frame's shade to a level from 0 for black to 255. */
export const greyOf = (shade: number): number => 255 - shade * (255 / BLACK);

export class Panel {
  /** Of the picture being sent, and of the one on the glass. */
  #turns = 0;
  #shownTurns = 0;
  /** The high bit plane, then the low: as last sent, and as on the glass. */
  readonly #sent: Buffer;
  readonly #shown: Buffer;

  constructor(
    readonly widthPx: number,
    readonly heightPx: number,
  ) {
    this.#sent = Buffer.alloc(Math.ceil(widthPx / 8) * Math.ceil(heightPx / 8) * 16);
    this.#shown = Buffer.from(this.#sent);
  }

  begin(turns: number): void {
    this.#turns = turns;
  }

  /** A single plane is both bits, so its ink is black. */
  writeBand(top: number, rows: number, planes: number, pixels: Buffer): void {
    const rowBytes = this.#rowBytes(this.#turns);
    const bytes = rows * rowBytes;
    pixels.copy(this.#sent, top * rowBytes, 0, bytes);
    pixels.copy(this.#sent, this.#sent.length / 2 + top * rowBytes, (planes - 1) * bytes, planes * bytes);
  }

  refresh(): void {
    this.#sent.copy(this.#shown);
    this.#shownTurns = this.#turns;
  }

  frame(): Frame {
    const { widthPx, heightPx } = this;
    const shades = new Uint8Array(widthPx * heightPx);
    const [shown, turns, low] = [this.#shown, this.#shownTurns, this.#shown.length / 2];
    const rowBytes = this.#rowBytes(turns);
    for (let y = 0; y < heightPx; y++) {
      for (let x = 0; x < widthPx; x++) {
        const across = turns === 0 || turns === 3 ? x : widthPx - 1 - x;
        const down = turns < 2 ? y : heightPx - 1 - y;
        const column = turns & 1 ? down : across;
        const at = (turns & 1 ? across : down) * rowBytes + (column >> 3);
        shades[y * widthPx + x] =
          (((shown[at] ?? 0) >> (column & 7)) & 1) * 2 + (((shown[low + at] ?? 0) >> (column & 7)) & 1);
      }
    }
    return { widthPx, heightPx, shades };
  }

  #rowBytes(turns: number): number {
    return Math.ceil((turns & 1 ? this.heightPx : this.widthPx) / 8);
  }
}
