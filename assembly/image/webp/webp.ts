// Decodes a WebP (RFC 9649): finds its first frame, and gives that to the decoder of its kind. A lossy frame's opacity is
// decoded first, to File.Rows.
import { clear } from "../../base/record";
import { MAX_LOSSLESS_WEBP_WIDTH_PX } from "../../limits";
import { dropBlocks } from "../../store/blocks";
import { File } from "../../store/card";
import { addPixels, addWhite, endRow, passRowsOn, setSourceSize, startRowsAt } from "../across";
import { input, inputLowFirst, inputWord, lightnessOf, onWhite } from "../input";
import { Picture, Progress } from "../picture";
import { beginLossless, isUnpacked, losslessEnd, stepUnpackingPixels } from "./lossless";
import { beginLossy, stepLossy } from "./lossy";
import { beginOpacity, stepOpacity } from "./opacity";
import { WEBP_STATE, WEBP_STATE_BYTES } from "./regions";
import { restoreRow } from "./transforms";

const enum Stage {
  Opacity,
  Lossy,
  Lossless,
}

/** What the decoders share. */
@unmanaged
export class Webp {
  stage: Stage;
  width: u32;
  height: u32;
  /** The next row of pixels, or of opacities. */
  y: u32;
  /** The frame's chunk in the input. */
  start: u32;
  end: u32;
  /** The chunk that has the opacities, or 0; and where their rows are in File.Rows. */
  opacityStart: u32;
  opacityRows: u32;
}

export const WEBP_FRAME_HEADER_BYTES: u32 = 16;
const MOST_CHUNKS: u32 = 64;
const LOSSLESS_HEADER_BYTES: u32 = 5;

if (offsetof<Webp>() > WEBP_STATE_BYTES) ERROR("A WebP's state does not fit");

const webp = changetype<Webp>(WEBP_STATE);

/** Returns the name of the frame's chunk, or 0. */
function findFrame(): u32 {
  for (let left = MOST_CHUNKS, offset: u32 = 12; left > 0 && offset < input.bytes; left--) {
    const name = inputWord(offset);
    const bytes = min(inputLowFirst(offset + 4, 4), input.bytes);
    webp.start = offset + 8;
    webp.end = min(webp.start + bytes, input.bytes);
    if (name == tagOf("VP8 ") || name == tagOf("VP8L")) return name;
    if (name == tagOf("ALPH") && webp.width <= MAX_LOSSLESS_WEBP_WIDTH_PX) webp.opacityStart = webp.start;
    offset = webp.start + (name == tagOf("ANMF") ? WEBP_FRAME_HEADER_BYTES : bytes + (bytes & 1));
  }
  return 0;
}

export function beginWebp(picture: Picture): bool {
  clear(webp);
  webp.width = picture.widthPx;
  webp.height = picture.heightPx;
  dropBlocks(File.Rows);
  const name = findFrame();
  webp.stage = name == tagOf("VP8L") ? Stage.Lossless : webp.opacityStart != 0 ? Stage.Opacity : Stage.Lossy;
  if (webp.stage == Stage.Lossy) return name != 0 && beginLossy(webp);
  if (webp.stage == Stage.Lossless)
    beginLossless(webp.start + LOSSLESS_HEADER_BYTES, webp.end, webp.width, webp.height);
  else beginOpacity(webp);
  return name != 0;
}

function takeGreys(pixels: usize, width: u32): void {
  for (let x: u32 = 0; x < width; x++) {
    const at = pixels + x * 4;
    const grey = lightnessOf(load<u8>(at, 2), load<u8>(at, 1), load<u8>(at));
    store<u8>(pixels + x, load<u8>(at, 3) == 255 ? grey : onWhite(grey, load<u8>(at, 3)));
  }
}

/** The rows of a picture that is cut short are white from there on. */
function stepLosslessRows(): Progress {
  if (!isUnpacked()) return stepUnpackingPixels() ? Progress.Working : Progress.Failed;
  if (webp.y == 0) {
    passRowsOn();
    setSourceSize(webp.width, webp.height);
    startRowsAt(losslessEnd());
  }
  const pixels = restoreRow(webp.y);
  if (pixels != 0) takeGreys(pixels, webp.width);
  if (pixels != 0) addPixels(pixels, pixels + webp.width);
  else addWhite(webp.width);
  endRow(webp.y++);
  return webp.y == webp.height ? Progress.Done : Progress.Working;
}

export function stepWebp(): Progress {
  if (webp.stage == Stage.Lossy) return stepLossy(webp);
  if (webp.stage == Stage.Lossless) return stepLosslessRows();
  const progress = stepOpacity(webp);
  if (progress != Progress.Done) return progress;
  webp.stage = Stage.Lossy;
  return beginLossy(webp) ? Progress.Working : Progress.Failed;
}
