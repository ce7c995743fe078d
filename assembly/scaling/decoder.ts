// Decodes the picture in `input`, whatever its format, into rows of the width wanted.
import { Phase, isCurrent } from "../store/arena";
import { scaleTo } from "../image/across";
import { beginGif, stepGif } from "../image/gif";
import { beginJpeg, stepJpeg } from "../image/jpeg/decode";
import { PictureFormat, Picture, Progress } from "../image/picture";
import { beginPng, stepPng } from "../image/png";

export function beginDecoding(picture: Picture, widthPx: u32, heightPx: u32): bool {
  scaleTo(widthPx, heightPx);
  return picture.format == PictureFormat.Jpeg
    ? beginJpeg()
    : picture.format == PictureFormat.Png
      ? beginPng(picture)
      : beginGif(picture);
}

export function stepDecoding(picture: Picture): Progress {
  assert(isCurrent(Phase.Picture));
  return picture.format == PictureFormat.Jpeg
    ? stepJpeg(picture)
    : picture.format == PictureFormat.Png
      ? stepPng()
      : stepGif();
}
