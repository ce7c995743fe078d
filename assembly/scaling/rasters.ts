// Decodes the picture in `input`, in any of the formats that have pixels, into rows of the width wanted.
import { scaleTo } from "../image/across";
import { beginGif, stepGif } from "../image/gif";
import { beginJpeg, stepJpeg } from "../image/jpeg/decode";
import { Picture, PictureFormat, Progress } from "../image/picture";
import { beginPng, stepPng } from "../image/png";
import { beginWebp, stepWebp } from "../image/webp/webp";

export function beginRaster(picture: Picture, widthPx: u32, heightPx: u32): bool {
  scaleTo(widthPx, heightPx);
  if (picture.format == PictureFormat.Jpeg) return beginJpeg();
  if (picture.format == PictureFormat.Webp) return beginWebp(picture);
  return picture.format == PictureFormat.Png ? beginPng(picture) : beginGif(picture);
}

export function stepRaster(picture: Picture): Progress {
  if (picture.format == PictureFormat.Jpeg) return stepJpeg(picture);
  if (picture.format == PictureFormat.Webp) return stepWebp();
  return picture.format == PictureFormat.Png ? stepPng() : stepGif();
}
