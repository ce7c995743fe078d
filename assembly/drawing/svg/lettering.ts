// Sets a drawing's text, a character at a time, from the outlines of the reader's own fonts.
import { Char, byteAt } from "../../base/ascii";
import { readLength } from "../../base/numerals";
import { Real, narrowed, times } from "../../base/real";
import { clear } from "../../base/record";
import { TRAIT_BLANK, TRAIT_COMBINING, TRAIT_IGNORABLE, characterTraits } from "../../base/unicode";
import { decodeSequence, sequenceBytes, validSequenceBytes } from "../../base/utf8";
import { chooseGlyph, metricsOf } from "../../font/fallback";
import { FONT_UNITS_PER_EM } from "../../font/format";
import { traceGlyph } from "../../font/tracing";
import { SvgName } from "../../image/svg-names";
import { MAX_NAME_BYTES } from "../../limits";
import { readCharacterReference, reference } from "../../markup/entities";
import { ScannedAttribute, TagKind, findAttribute } from "../../markup/scanner";
import { TRACED_BITS, TracedPoint } from "../../outline/coverage";
import { byteIn, reach } from "../../store/window";
import { Purpose, liftPen, pen, penLineTo, penMoveTo } from "../pen";
import { countWork } from "../recorder";
import { GLYPH_POINTS, GLYPH_POINTS_BYTES, LETTERING_STATE, LETTERING_STATE_BYTES } from "../regions";
import { declaredValue, isDeclared } from "./declared";
import { SvgFrame, lengthAcross, lengthDown } from "./frame";
import { beginPass, endPass, wantsPass } from "./passes";
import { nextInValue, scanSvgTag, svgSource, svgTag } from "./source";

/** Followed by the places that `x` gives to the next characters. */
@unmanaged
class Lettering {
  x: Real;
  y: Real;
  /** Where the run of text in hand ends, and where the markup goes on after it. */
  runEnd: u32;
  afterRun: u32;
  placeCount: u32;
  placeIndex: u32;
  /** What `readCharacter` found. */
  codePoint: u32;
  /** The next character starts a chunk, which `text-anchor` moves. */
  startsChunk: bool;
  owesSpace: bool;
  hasLetters: bool;
}

const PLACES: usize = LETTERING_STATE + 64;
const MOST_PLACES: u32 = (LETTERING_STATE_BYTES - 64) / 8;
/** A chunk's width is that of at most so many characters. */
const MOST_MEASURED: u32 = 256;
/** Outlines are flattened at about the size that they are drawn at, within these. */
const LEAST_TRACED_PX: i32 = 12;
const MOST_TRACED_PX: i32 = 240;

const lettering = changetype<Lettering>(LETTERING_STATE);

export function forgetLettering(): void {
  clear(lettering);
}

/** For a `text` or a `tspan`. */
export function beginLettering(frame: SvgFrame): void {
  if (frame.name == nameOf("text")) clear(lettering);
  if (isDeclared(SvgName.X)) {
    const list = declaredValue(SvgName.X);
    lettering.placeCount = lettering.placeIndex = 0;
    while (
      lettering.placeCount < MOST_PLACES &&
      nextInValue() != 0 &&
      readLength(list, frame.viewWidth, frame.fontSize)
    )
      store<Real>(PLACES + lettering.placeCount++ * 8, list.value);
    if (lettering.placeCount > 0) lettering.x = load<Real>(PLACES + lettering.placeIndex++ * 8);
    lettering.owesSpace = lettering.hasLetters = false;
  }
  lettering.startsChunk = lettering.startsChunk || !lettering.hasLetters;
  lettering.x += lengthAcross(frame, SvgName.Dx);
  lettering.y = lengthDown(frame, SvgName.Y, lettering.y) + lengthDown(frame, SvgName.Dy);
}

export function beginLetterRun(end: u32, after: u32): void {
  lettering.runEnd = end;
  lettering.afterRun = after;
}

export function isInLetterRun(): bool {
  return lettering.runEnd != 0;
}

/** Returns where it ends. A byte that is no UTF-8 is taken for Latin-1. */
function readCharacter(offset: u32): u32 {
  const at = reach(svgSource, offset, MAX_NAME_BYTES + 4);
  const isReference = byteAt(at) == Char.Ampersand;
  const bytes = isReference
    ? readCharacterReference(at, false) - at
    : max<u32>(validSequenceBytes(at, svgSource.end), 1);
  const codePoint = isReference
    ? decodeSequence(reference.at, sequenceBytes(byteAt(reference.at)))
    : decodeSequence(at, bytes);
  lettering.codePoint = max<u32>(codePoint, Char.Space);
  countWork(1);
  return offset + bytes;
}

function advanceOf(frame: SvgFrame, codePoint: u32): Real {
  if (characterTraits(codePoint) & (TRAIT_IGNORABLE | TRAIT_COMBINING)) return 0;
  const units: i64 = metricsOf(chooseGlyph(codePoint, frame.textStyle)).advance;
  return (frame.fontSize * units) / FONT_UNITS_PER_EM + frame.letterSpacing;
}

/** Whether the tag at an offset ends the chunk. If not, `svgTag` is that tag. */
function endsChunk(offset: u32): bool {
  if (!scanSvgTag(offset) || svgTag.name == nameOf("text")) return true;
  return svgTag.kind == TagKind.Start && findAttribute(svgSource, svgTag, nameOf("x"), localRecord<ScannedAttribute>());
}

/** All of it is taken to be in the frame's font. */
function chunkWidth(frame: SvgFrame, offset: u32): Real {
  let width: Real = 0;
  let space: Real = 0;
  for (let left = MOST_MEASURED; left > 0 && offset < svgSource.bytes; left--) {
    if (byteIn(svgSource, offset) == Char.Less) {
      if (endsChunk(offset)) break;
      offset = svgTag.end;
      continue;
    }
    offset = readCharacter(offset);
    const advance = advanceOf(frame, lettering.codePoint);
    if (lettering.codePoint != Char.Space) width += space + advance;
    space = lettering.codePoint == Char.Space ? advance : 0;
  }
  return width;
}

function drawOutline(frame: SvgFrame, purpose: Purpose, end: usize, unit: Real): void {
  if (!wantsPass(frame, purpose)) return;
  beginPass(frame, purpose);
  for (let at = GLYPH_POINTS; at < end; at += offsetof<TracedPoint>()) {
    const point = changetype<TracedPoint>(at);
    const x = lettering.x + ((unit * (point.x >> 1)) >> TRACED_BITS);
    const y = lettering.y + frame.textDrop + ((unit * point.y) >> TRACED_BITS);
    if (point.startsContour && pen.isDown) liftPen(true);
    if (point.startsContour) penMoveTo(x, y);
    else penLineTo(x, y);
  }
  if (pen.isDown) liftPen(true);
  endPass(frame);
}

function drawCharacter(frame: SvgFrame, codePoint: u32): void {
  const sizePx = max(narrowed(times(frame.fontSize, frame.scale), 0, MOST_TRACED_PX), LEAST_TRACED_PX);
  const end = traceGlyph(
    chooseGlyph(codePoint, frame.textStyle),
    sizePx,
    GLYPH_POINTS,
    GLYPH_POINTS + GLYPH_POINTS_BYTES,
  );
  drawOutline(frame, frame.strokesFirst ? Purpose.Stroke : Purpose.Fill, end, frame.fontSize / sizePx);
  drawOutline(frame, frame.strokesFirst ? Purpose.Fill : Purpose.Stroke, end, frame.fontSize / sizePx);
}

function setCharacter(frame: SvgFrame, codePoint: u32): void {
  if (frame.fontSize > 0 && !(characterTraits(codePoint) & (TRAIT_BLANK | TRAIT_IGNORABLE)))
    drawCharacter(frame, codePoint);
  lettering.x += advanceOf(frame, codePoint);
  if (lettering.placeIndex < lettering.placeCount) lettering.x = load<Real>(PLACES + lettering.placeIndex++ * 8);
}

/** Takes the character at `frame.next`. */
export function stepLetterRun(frame: SvgFrame): void {
  const offset = frame.next;
  frame.next = readCharacter(offset);
  const codePoint = lettering.codePoint;
  if (frame.next >= lettering.runEnd) {
    frame.next = lettering.afterRun;
    lettering.runEnd = 0;
  }
  if (codePoint == Char.Space && !frame.keepsSpace) {
    lettering.owesSpace = lettering.hasLetters;
    return;
  }
  if (lettering.owesSpace) setCharacter(frame, Char.Space);
  if (lettering.startsChunk && frame.anchor != 0) lettering.x -= (chunkWidth(frame, offset) * frame.anchor) / 2;
  lettering.startsChunk = lettering.owesSpace = false;
  lettering.hasLetters = true;
  setCharacter(frame, codePoint);
}
