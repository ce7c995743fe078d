// Reads a lossless WebP's stream: its transforms, each with a small picture of its own, then its codes, then its pixels.
// All of it goes to File.Rows, and transforms.ts makes rows from that.
import { elementAt } from "../../base/record";
import { wholeSectors, writeBytes } from "../../store/blocks";
import { File } from "../../store/card";
import { notePictureDamaged } from "../input";
import { Progress } from "../picture";
import { PictureTable, readPictureTable } from "../tables";
import { beginBits, readGroup, takeBits, topUpBits } from "./codes";
import { Layer, beginPixels, pixelUnpacker, stepPixels } from "./pixels";
import { GROUP_DRAFT, LOSSLESS_STATE, LOSSLESS_STATE_BYTES, LOSSLESS_TABLE } from "./regions";

export const enum TransformKind {
  Prediction,
  CrossColor,
  SubtractGreen,
  Palette,
}


@unmanaged
export class WebpTransform extends Layer {
  kind: TransformKind;
  /** Of the rows that undoing it gives. */
  rowWidth: u32;
}

const enum Stage {
  Transforms,
  Codes,
  Pixels,
  Unpacked,
}

/** Followed by the Layers of its pixels and of its groups, and then by its transforms. */
@unmanaged
export class Lossless {
  /** Where File.Rows is free. */
  end: u32;
  /** The one that is being read. */
  layer: Layer;
  groupTable: u32;
  groupCount: u16;
  groupsRead: u16;
  /** How many rows are whole, once it is unpacked. */
  rowCount: u16;
  stage: u8;
  transformCount: u8;
  cacheBits: u8;
  mainCacheBits: u8;
  /** A bit for each TransformKind that has come. */
  kinds: u8;
  padding: u8;
}

const MOST_CACHE_BITS: u32 = 11;
const MOST_GROUPS: u32 = 0xffff;

export const lossless = changetype<Lossless>(LOSSLESS_STATE);
export const mainLayer = changetype<Layer>(LOSSLESS_STATE + offsetof<Lossless>());
const groupLayer = changetype<Layer>(changetype<usize>(mainLayer) + offsetof<Layer>());
const TRANSFORMS: usize = LOSSLESS_STATE + offsetof<Lossless>() + 2 * offsetof<Layer>();
if (TRANSFORMS + 4 * offsetof<WebpTransform>() > LOSSLESS_STATE + LOSSLESS_STATE_BYTES)
  ERROR("The transforms do not fit");

export function transformAt(index: u32): WebpTransform {
  return elementAt<WebpTransform>(TRANSFORMS, index);
}

export function isUnpacked(): bool {
  return lossless.stage == Stage.Unpacked;
}

export function losslessEnd(): u32 {
  return lossless.end;
}

export function beginLossless(start: u32, stop: u32, width: u32, height: u32): void {
  memory.fill(LOSSLESS_STATE, 0, LOSSLESS_STATE_BYTES);
  mainLayer.width = width;
  mainLayer.height = height;
  readPictureTable(PictureTable.Lossless, LOSSLESS_TABLE);
  beginBits(start, stop);
}

function takeCacheBits(): u8 {
  return (takeBits(1) ? takeBits(4) : 0) as u8;
}

function beginLayer(layer: Layer, cacheBits: u8, groupCount: u32): bool {
  lossless.layer = layer;
  lossless.cacheBits = cacheBits;
  lossless.groupCount = groupCount as u16;
  lossless.groupsRead = 0;
  lossless.groupTable = lossless.end;
  lossless.end += (groupCount + 1) * 4;
  lossless.stage = Stage.Codes as u8;
  return (cacheBits as u32) <= MOST_CACHE_BITS && groupCount <= MOST_GROUPS;
}

function tilesOf(length: u32, tileBits: u32): u32 {
  return ((length - 1) >> tileBits) + 1;
}

function beginTiles(layer: Layer): bool {
  layer.tileBits = takeBits(3) + 2;
  layer.width = tilesOf(mainLayer.width, layer.tileBits);
  layer.height = tilesOf(mainLayer.height, layer.tileBits);
  return beginLayer(layer, takeCacheBits(), 1);
}

/** With few colours, several pixels share one. */
function beginPalette(palette: Layer): bool {
  palette.width = takeBits(8) + 1;
  palette.height = 1;
  palette.tileBits = u32(palette.width <= 16) + u32(palette.width <= 4) + u32(palette.width <= 2);
  mainLayer.width = tilesOf(mainLayer.width, palette.tileBits);
  return beginLayer(palette, takeCacheBits(), 1);
}

function readTransform(): bool {
  topUpBits();
  if (!takeBits(1)) {
    lossless.mainCacheBits = takeCacheBits();
    return takeBits(1) ? beginTiles(groupLayer) : beginLayer(mainLayer, lossless.mainCacheBits, 1);
  }
  const kind: TransformKind = takeBits(2);
  if (((lossless.kinds as i32) >> kind) & 1) return false;
  const transform = transformAt(lossless.transformCount++);
  lossless.kinds = ((lossless.kinds as i32) | (1 << kind)) as u8;
  transform.kind = kind;
  transform.rowWidth = mainLayer.width;
  return (
    kind == TransformKind.SubtractGreen ||
    (kind == TransformKind.Palette ? beginPalette(transform) : beginTiles(transform))
  );
}

function readNextGroup(): bool {
  const range = localBuffer(8);
  const layer = lossless.layer;
  const bytes = readGroup(lossless.cacheBits != 0 ? 1 << (lossless.cacheBits as u32) : 0);
  store<u32>(range, lossless.end);
  store<u32>(range, (lossless.end += bytes), 4);
  writeBytes(File.Rows, load<u32>(range), GROUP_DRAFT, bytes);
  writeBytes(File.Rows, lossless.groupTable + (lossless.groupsRead++ as u32) * 4, range, 8);
  if (lossless.groupsRead < lossless.groupCount) return bytes != 0;
  layer.offset = wholeSectors(lossless.end);
  lossless.end = wholeSectors(layer.offset + layer.width * layer.height * 4);
  beginPixels(layer, groupLayer, lossless.groupTable, lossless.groupCount, lossless.cacheBits);
  lossless.stage = Stage.Pixels as u8;
  return bytes != 0;
}

function unpackMore(): bool {
  const layer = lossless.layer;
  const progress = stepPixels(layer == groupLayer);
  if (progress == Progress.Working) return true;
  if (layer == mainLayer) {
    if (progress == Progress.Failed) notePictureDamaged();
    lossless.rowCount = (pixelUnpacker.savedCount / layer.width) as u16;
    lossless.stage = Stage.Unpacked as u8;
    return lossless.rowCount > 0;
  }
  lossless.stage = Stage.Transforms as u8;
  return (
    progress == Progress.Done &&
    (layer != groupLayer || beginLayer(mainLayer, lossless.mainCacheBits, pixelUnpacker.highestGroup + 1))
  );
}

/** Returns false if there is nothing to show. */
export function stepUnpackingPixels(): bool {
  if (lossless.stage == Stage.Transforms) return readTransform();
  return lossless.stage == Stage.Codes ? readNextGroup() : unpackMore();
}
