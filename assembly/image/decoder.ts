// Decodes the picture in `input`, whatever its format, into rows of the width wanted.
import { scaling } from "./across";
import { beginGif, stepGif } from "./gif";
import { beginJpeg, stepJpeg } from "./jpeg/decode";
import { Format, Picture, Progress } from "./picture";
import { beginPng, stepPng } from "./png";

export function beginDecoding(picture: Picture, widthPx: u32, heightPx: u32): bool {
  scaling.widthPx = widthPx;
  scaling.heightPx = heightPx;
  return picture.format == Format.Jpeg
    ? beginJpeg()
    : picture.format == Format.Png
      ? beginPng(picture)
      : beginGif(picture);
}

export function stepDecoding(picture: Picture): Progress {
  return picture.format == Format.Jpeg ? stepJpeg(picture) : picture.format == Format.Png ? stepPng() : stepGif();
}
