// The e-ink panel: takes bands, and shows them on a refresh.
import { PNG } from "pngjs";

export const BLACK = 3;

export interface Frame {
  widthPx: number;
  heightPx: number;
  /** A byte for each pixel, from 0 for paper to 3 for black. */
  shades: Uint8Array;
}

export class Panel {
  readonly #rowBytes: number;
  /** The high bit plane, then the low: as last sent, and as on the glass. */
  readonly #sent: Buffer;
  readonly #shown: Buffer;

  constructor(
    readonly widthPx: number,
    readonly heightPx: number,
  ) {
    this.#rowBytes = Math.ceil(widthPx / 8);
    this.#sent = Buffer.alloc(this.#rowBytes * heightPx * 2);
    this.#shown = Buffer.from(this.#sent);
  }

  /** A single plane is both bits, so its ink is black. */
  writeBand(top: number, rows: number, planes: number, pixels: Buffer): void {
    const bytes = rows * this.#rowBytes;
    pixels.copy(this.#sent, top * this.#rowBytes, 0, bytes);
    pixels.copy(this.#sent, (this.heightPx + top) * this.#rowBytes, (planes - 1) * bytes, planes * bytes);
  }

  refresh(): void {
    this.#sent.copy(this.#shown);
  }

  frame(): Frame {
    const { widthPx, heightPx } = this;
    const shades = new Uint8Array(widthPx * heightPx);
    const bitAt = (x: number, row: number): number =>
      ((this.#shown[row * this.#rowBytes + (x >> 3)] ?? 0) >> (x & 7)) & 1;
    for (let y = 0; y < heightPx; y++) {
      for (let x = 0; x < widthPx; x++) shades[y * widthPx + x] = bitAt(x, y) * 2 + bitAt(x, heightPx + y);
    }
    return { widthPx, heightPx, shades };
  }
}

export function frameToPng({ widthPx, heightPx, shades }: Frame): Buffer {
  const png = new PNG({ width: widthPx, height: heightPx });
  png.data = Buffer.from(shades.map((shade) => 255 - (shade * 255) / BLACK));
  return PNG.sync.write(png, { colorType: 0, inputColorType: 0, inputHasAlpha: false, filterType: 0 });
}
