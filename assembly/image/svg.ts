// Learns the size of an SVG drawing from the attributes of its root.
import { Char, isLetter, isQuote, isSpace, putByte, toLower } from "../base/ascii";
import { NAME_SEED, hashStep } from "../base/hash";
import { Numerals, USUAL_EM, numeralsIn, readLength, readNumeral } from "../base/numerals";
import { ONE, Real, narrowed, over, times } from "../base/real";
import { clear } from "../base/record";
import { MAX_SVG_PROLOG_BYTES } from "../limits";
import { END_OF_FILE, peekByte, peekedBytes } from "./peek";
import { Picture, PictureFormat, UPRIGHT } from "./picture";

/** Each is 0 unless it is given. A percentage counts as not given. */
@unmanaged
export class SvgSize {
  width: Real;
  height: Real;
  boxWidth: Real;
  boxHeight: Real;
}

/** In File.Strings, this comes before the source of a drawing that is part of a chapter. */
@unmanaged
export class InlineDrawing {
  bytes: u32;
  /** The chapter's entry, which the drawing's links start from. */
  base: u32;
  /** An earlier drawing that shows nothing itself, and whose shapes this one may use; or 0. */
  library: u32;
}

/** What a browser gives a drawing that names no size. */
export const USUAL_SVG_WIDTH: Real = 300 * ONE;
export const USUAL_SVG_HEIGHT: Real = 150 * ONE;
/** A drawing has no pixels, so it is said to have this many on its longer side, which keeps its proportions exact enough. */
const NOMINAL_PX: i64 = 7680;
const MOST_VALUE_BYTES: u32 = 128;

export function noteSvgAttribute(size: SvgSize, name: u32, at: usize, end: usize): void {
  const list = numeralsIn(localRecord<Numerals>(), at, end);
  if (name == nameOf("width") && readLength(list, 0, USUAL_EM)) size.width = max<Real>(list.value, 0);
  if (name == nameOf("height") && readLength(list, 0, USUAL_EM)) size.height = max<Real>(list.value, 0);
  if (name != nameOf("viewBox") || !readNumeral(list) || !readNumeral(list) || !readNumeral(list)) return;
  const width = list.value;
  if (width <= 0 || !readNumeral(list) || list.value <= 0) return;
  size.boxWidth = width;
  size.boxHeight = list.value;
}

function nominalPx(side: Real, longer: Real): u16 {
  return max(narrowed(over(side, longer) * NOMINAL_PX, 0, u16.MAX_VALUE), 1) as u16;
}

export function takeSvgSize(picture: Picture, size: SvgSize): void {
  const usesBox = size.boxWidth != 0 && (size.width == 0 || size.height == 0);
  const width = usesBox ? size.boxWidth : size.width != 0 ? size.width : USUAL_SVG_WIDTH;
  const height = usesBox ? size.boxHeight : size.height != 0 ? size.height : USUAL_SVG_HEIGHT;
  const ownWidth = usesBox && size.width == 0 ? times(size.height, over(width, height)) : usesBox ? size.width : width;
  picture.format = PictureFormat.Svg;
  picture.orientation = UPRIGHT;
  picture.widthPx = nominalPx(width, max(width, height));
  picture.heightPx = nominalPx(height, max(width, height));
  picture.drawnWidthPx = (ownWidth <= 0 ? u16.MAX_VALUE : max(narrowed(ownWidth, 0, u16.MAX_VALUE), 1)) as u16;
}

function skipComment(): void {
  for (let recent = 0, byte = 0; (recent & 0xffffff) != 0x2d2d3e && (byte = peekByte()) != END_OF_FILE;)
    recent = (recent << 8) | byte;
}

/** Returns the hash of its last part. The byte after it has been taken too. */
function peekName(first: i32, last: usize): u32 {
  let name = NAME_SEED;
  let byte = first;
  for (; !isSpace(byte) && byte != Char.Equals && byte != Char.Greater; byte = peekByte())
    name = byte == Char.Colon ? NAME_SEED : hashStep(name, toLower(byte));
  store<i32>(last, byte);
  return name;
}

/** Returns the first byte of the root's name. `byte` is the last one that was taken. */
function findRoot(byte: i32): i32 {
  for (; byte != END_OF_FILE && peekedBytes() < MAX_SVG_PROLOG_BYTES; byte = peekByte()) {
    if (byte != Char.Less) continue;
    if (isLetter((byte = peekByte()))) return byte;
    if (byte == Char.Bang && peekByte() == Char.Minus) skipComment();
  }
  return END_OF_FILE;
}

function peekAttributes(size: SvgSize, last: usize): void {
  const value = localBuffer(MOST_VALUE_BYTES + 2);
  for (let name: u32 = 0, byte = load<i32>(last); byte != Char.Greater && byte != END_OF_FILE;) {
    if (isLetter((byte = peekByte()))) {
      name = peekName(byte, last);
      byte = load<i32>(last);
    } else if (isQuote(byte)) {
      let end = value;
      for (let next = peekByte(); next != byte && next != END_OF_FILE; next = peekByte())
        if (end < value + MOST_VALUE_BYTES) end = putByte(end, next);
      noteSvgAttribute(size, name, value, end);
    }
  }
}

/** `start` is the file's first two bytes, which have been taken. */
export function measureSvg(picture: Picture, start: u32): void {
  const size = localRecord<SvgSize>();
  const last = localBuffer(4);
  const first: i32 = start >> 8;
  const second: i32 = start & 0xff;
  if (first > Char.Less && start != 0xefbb) return;
  if (peekName(first == Char.Less && isLetter(second) ? second : findRoot(second), last) != nameOf("svg")) return;
  clear(size);
  peekAttributes(size, last);
  takeSvgSize(picture, size);
}
