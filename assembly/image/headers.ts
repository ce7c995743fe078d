// Reads the size and orientation of a picture that is made of pixels, from the start of its file.
import { NONE } from "../base/record";
import { MAX_LOSSLESS_WEBP_WIDTH_PX, MAX_PICTURE_HEADER_BYTES, MAX_PICTURE_PX } from "../limits";
import { peekOrientation } from "./exif";
import { GifBlock, gifColorCount } from "./gif";
import { END_OF_FILE, peekByte, peekNumber, peekedBytes, skipPeeked } from "./peek";
import { Picture, PictureFormat, UPRIGHT } from "./picture";
import { WEBP_FRAME_HEADER_BYTES } from "./webp/webp";

const JPEG_EXIF_MARKER = 0xe1;
const EXIF: u32 = 0x45786966; // Exif
const PNG_EXIF: u32 = 0x65584966; // eXIf
const PNG_DATA: u32 = 0x49444154; // IDAT

function takeSize(picture: Picture, format: PictureFormat, widthPx: u32, heightPx: u32): void {
  if (widthPx - 1 >= MAX_PICTURE_PX || heightPx - 1 >= MAX_PICTURE_PX) return;
  picture.format = format;
  picture.widthPx = widthPx as u16;
  picture.heightPx = heightPx as u16;
}

function measureJpeg(picture: Picture): void {
  for (let marker = peekByte(); marker != END_OF_FILE; marker = peekByte()) {
    if (marker != 0xff) continue;
    while ((marker = peekByte()) == 0xff);
    if (marker < 0xc0 || (marker >= 0xd0 && marker <= 0xd8)) continue;
    const end = peekedBytes() + max<u32>(peekNumber(2), 2);
    if (marker <= 0xc2) {
      const heightPx = peekNumber(3) & 0xffff;
      return takeSize(picture, PictureFormat.Jpeg, peekNumber(2), heightPx);
    }
    // The other kinds of frame are lossless or arithmetic.
    if ((marker < 0xd0 && marker != 0xc4) || marker == 0xda) return;
    if (marker == JPEG_EXIF_MARKER && peekedBytes() + 6 <= end && peekNumber(4) == EXIF) {
      skipPeeked(2);
      if (picture.orientation == UPRIGHT) picture.orientation = peekOrientation(end);
    }
    skipPeeked(end - min(end, peekedBytes()));
  }
}

/** As in a browser, Exif counts only if it comes before the pixels. */
function measurePng(picture: Picture): void {
  skipPeeked(12);
  takeSize(picture, PictureFormat.Png, peekNumber(4), peekNumber(4));
  for (skipPeeked(9); ;) {
    const bytes = peekNumber(4);
    const name = peekNumber(4);
    if (name == PNG_DATA || bytes > MAX_PICTURE_HEADER_BYTES) return;
    if (name == PNG_EXIF) break;
    skipPeeked(bytes + 4);
  }
  picture.orientation = peekOrientation(MAX_PICTURE_HEADER_BYTES);
}

/** As in a browser, the screen grows to hold the first frame. */
function measureGif(picture: Picture): void {
  skipPeeked(2);
  const widthPx = peekNumber(2, true);
  const heightPx = peekNumber(2, true);
  skipPeeked(gifColorCount(peekNumber(3, true)) * 3);
  let block = peekByte();
  for (; block == GifBlock.Extension; block = peekByte()) {
    for (let bytes = 1; bytes > 0; bytes = peekByte()) skipPeeked(bytes);
  }
  if (block != GifBlock.Frame) return;
  const left = peekNumber(2, true);
  const top = peekNumber(2, true);
  const right = left + peekNumber(2, true);
  takeSize(picture, PictureFormat.Gif, max(widthPx, right), max(heightPx, top + peekNumber(2, true)));
}

/** An animation is of the size of its first frame, which is all that is shown. */
function measureWebp(picture: Picture): void {
  skipPeeked(4);
  if (peekNumber(4) != tagOf("WEBP")) return;
  for (
    let name = peekNumber(4), bytes = peekNumber(4, true);
    name != NONE;
    name = peekNumber(4), bytes = peekNumber(4, true)
  ) {
    if (name == tagOf("VP8 ")) {
      skipPeeked(6);
      return takeSize(picture, PictureFormat.Webp, peekNumber(2, true) & 0x3fff, peekNumber(2, true) & 0x3fff);
    }
    if (name == tagOf("VP8L")) {
      skipPeeked(1);
      const size = peekNumber(4, true);
      const widthPx = (size & 0x3fff) + 1;
      if (widthPx <= MAX_LOSSLESS_WEBP_WIDTH_PX)
        takeSize(picture, PictureFormat.Webp, widthPx, ((size >> 14) & 0x3fff) + 1);
      return;
    }
    if (bytes > MAX_PICTURE_HEADER_BYTES) return;
    skipPeeked(name == tagOf("ANMF") ? WEBP_FRAME_HEADER_BYTES : bytes + (bytes & 1));
  }
}

/** `start` is the file's first two bytes, which have been taken. Returns false, and takes no more, if they are of no such format. */
export function measureRaster(picture: Picture, start: u32): bool {
  picture.orientation = UPRIGHT;
  if (start == 0xffd8) {
    measureJpeg(picture);
  } else if (start == 0x8950) {
    if (peekNumber(2) == 0x4e47) measurePng(picture);
  } else if (start == 0x4749) {
    if (peekNumber(2) == 0x4638) measureGif(picture);
  } else if (start == 0x5249) {
    if (peekNumber(2) == 0x4646) measureWebp(picture);
  } else {
    return false;
  }
  return true;
}
