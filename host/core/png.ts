// A frame as a PNG file.
import { createRequire } from "node:module";
import type * as Pngjs from "pngjs";
import type { Frame } from "../model.js";
import { greyOf } from "./panel.js";

export function frameToPng({ widthPx, heightPx, shades }: Frame): Buffer {
  // Most commands never need it, and loading it would slow their start.
  const { PNG } = createRequire(import.meta.url)("pngjs") as typeof Pngjs;
  const png = new PNG({ width: widthPx, height: heightPx });
  png.data = Buffer.allocUnsafe(shades.length);
  for (let at = 0; at < shades.length; at++) png.data[at] = greyOf(shades[at] ?? 0);
  return PNG.sync.write(png, { colorType: 0, inputColorType: 0, inputHasAlpha: false, filterType: 0 });
}
