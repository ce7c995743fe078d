// Draws TrueType outlines, without their hints. A glyph's points are read as they are drawn, so their number costs no RAM.
import { NONE, clear, copy, elementAt } from "../base/record";
import { pollInput } from "../imports";
import { MAX_COMPONENT_DEPTH, MAX_GLYPH_STEPS } from "../limits";
import { POINT_BITS, lineTo, moveTo, quadraticTo } from "../outline/coverage";
import { Transform, UNIT_SCALE, composeTransforms, mix, transformedX, transformedY } from "../outline/transform";
import { i16At, u16At, u8At } from "./bytes";
import { Sfnt, bearingOfGlyph, locateOutline } from "./sfnt";

/** Each of y's is the one after x's. */
const enum PointFlag {
  IsOnCurve = 1,
  IsShort = 2,
  Repeats = 8,
  IsSameOrPositive = 0x10,
}

const enum ComponentFlag {
  HasWords = 1,
  HasOffset = 2,
  HasScale = 8,
  HasMore = 0x20,
  HasTwoScales = 0x40,
  HasMatrix = 0x80,
  ScalesOffset = 0x800,
}

/** The three lists that a simple glyph's points are in. */
@unmanaged
class Points {
  flagsAt: u32;
  xAt: u32;
  yAt: u32;
  flags: u32;
  repeatsLeft: u32;
}

/** A contour may start off the curve, and two points off it imply one between them. */
@unmanaged
class Contour {
  startX: i32;
  startY: i32;
  firstControlX: i32;
  firstControlY: i32;
  controlX: i32;
  controlY: i32;
  isStarted: bool;
  hasFirstControl: bool;
  hasControl: bool;
}

/** A composite glyph that is being drawn. */
@unmanaged
class Composite extends Transform {
  /** Its next component, or 0. */
  nextAt: u32;
}

const HEADER_BYTES: u32 = 10;

function nextFlags(points: Points): u32 {
  if (points.repeatsLeft > 0) {
    points.repeatsLeft--;
    return points.flags;
  }
  points.flags = u8At(points.flagsAt++);
  if (points.flags & PointFlag.Repeats) points.repeatsLeft = u8At(points.flagsAt++);
  return points.flags;
}


@inline
function deltaBytes(flags: u32): u32 {
  return flags & PointFlag.IsShort ? 1 : flags & PointFlag.IsSameOrPositive ? 0 : 2;
}

function readDelta(at: u32, flags: u32): i32 {
  if (flags & PointFlag.IsShort) return flags & PointFlag.IsSameOrPositive ? u8At(at) : -u8At(at);
  return flags & PointFlag.IsSameOrPositive ? 0 : i16At(at);
}

function beginPoints(points: Points, flagsAt: u32, count: u32): void {
  let xBytes: u32 = 0;
  clear(points);
  points.flagsAt = flagsAt;
  for (; count > 0; count--) xBytes += deltaBytes(nextFlags(points));
  points.xAt = points.flagsAt;
  points.yAt = points.flagsAt + xBytes;
  points.flagsAt = flagsAt;
  points.repeatsLeft = 0;
}

function startContour(contour: Contour, x: i32, y: i32): void {
  moveTo((contour.startX = x), (contour.startY = y));
  contour.isStarted = true;
}

function addPoint(contour: Contour, x: i32, y: i32, isOnCurve: bool): void {
  const endX = isOnCurve ? x : (contour.controlX + x) >> 1;
  const endY = isOnCurve ? y : (contour.controlY + y) >> 1;
  if (contour.isStarted) {
    if (contour.hasControl) quadraticTo(contour.controlX, contour.controlY, endX, endY);
    else if (isOnCurve) lineTo(x, y);
  } else if (isOnCurve || contour.hasControl) {
    startContour(contour, endX, endY);
  } else {
    contour.firstControlX = x;
    contour.firstControlY = y;
    contour.hasFirstControl = true;
  }
  contour.controlX = x;
  contour.controlY = y;
  contour.hasControl = !isOnCurve;
}

function endContour(contour: Contour): void {
  if (!contour.isStarted) return;
  if (contour.hasFirstControl) addPoint(contour, contour.firstControlX, contour.firstControlY, false);
  addPoint(contour, contour.startX, contour.startY, true);
  pollInput();
}

/** Returns how many points it has, or NONE if it is damaged or has more than `mostPoints`. */
function drawSimple(at: u32, transform: Transform, mostPoints: u32): u32 {
  const points = localRecord<Points>();
  const contour = localRecord<Contour>();
  const endsEnd = at + HEADER_BYTES + u16At(at) * 2;
  const count: u32 = u16At(at) == 0 ? 0 : u16At(endsEnd - 2) + 1;
  if (count > mostPoints) return NONE;
  beginPoints(points, endsEnd + 2 + u16At(endsEnd), count);
  for (let endAt = at + HEADER_BYTES, index: u32 = 0, x = 0, y = 0; endAt < endsEnd; endAt += 2) {
    const last = u16At(endAt);
    if (last < index || last >= count) return NONE;
    for (clear(contour); index <= last; index++) {
      const flags = nextFlags(points);
      x += readDelta(points.xAt, flags) << POINT_BITS;
      y += readDelta(points.yAt, flags >> 1) << POINT_BITS;
      points.xAt += deltaBytes(flags);
      points.yAt += deltaBytes(flags >> 1);
      addPoint(
        contour,
        transformedX(transform, x, y),
        transformedY(transform, x, y),
        (flags & PointFlag.IsOnCurve) != 0,
      );
    }
    endContour(contour);
  }
  return count;
}

/** Returns where the scale ends. */
function readScale(at: u32, flags: u32, transform: Transform): u32 {
  const count: u32 =
    flags & ComponentFlag.HasMatrix
      ? 4
      : flags & ComponentFlag.HasTwoScales
        ? 2
        : u32((flags & ComponentFlag.HasScale) != 0);
  transform.xx = count > 0 ? i16At(at) * 4 : UNIT_SCALE;
  transform.yy = count > 0 ? i16At(at + count * 2 - 2) * 4 : UNIT_SCALE;
  transform.xy = count == 4 ? i16At(at + 2) * 4 : 0;
  transform.yx = count == 4 ? i16At(at + 4) * 4 : 0;
  return at + count * 2;
}

/** Returns the next component's glyph, and gives `transform` its place. One that is placed by matching points is not moved. */
function takeComponent(composite: Composite, transform: Transform): u32 {
  const at = composite.nextAt;
  const flags = u16At(at);
  const hasWords = (flags & ComponentFlag.HasWords) != 0;
  const end = readScale(at + (hasWords ? 8 : 6), flags, transform);
  const unit = flags & ComponentFlag.HasOffset ? 1 << POINT_BITS : 0;
  const x = (hasWords ? i16At(at + 4) : (u8At(at + 4) as i8 as i32)) * unit;
  const y = (hasWords ? i16At(at + 6) : (u8At(at + 5) as i8 as i32)) * unit;
  transform.dx = flags & ComponentFlag.ScalesOffset ? mix(transform.xx, x, transform.yx, y) : x;
  transform.dy = flags & ComponentFlag.ScalesOffset ? mix(transform.xy, x, transform.yy, y) : y;
  composeTransforms(transform, composite);
  composite.nextAt = flags & ComponentFlag.HasMore ? end : 0;
  return u16At(at + 2);
}

/** `toPixels` is for points in 256ths of the font's units. Returns false if the glyph is damaged or absurd. */
export function drawTrueTypeGlyph(font: Sfnt, glyph: u32, toPixels: Transform): bool {
  const stack = localBuffer((MAX_COMPONENT_DEPTH + 1) * offsetof<Composite>());
  let at = locateOutline(font, glyph);
  const outermost = changetype<Transform>(stack);
  copy(outermost, toPixels);
  if (font.needsBearings && at != 0 && at != NONE)
    outermost.dx += mix(toPixels.xx, (bearingOfGlyph(font, glyph) - i16At(at + 2)) << POINT_BITS, 0, 0);
  for (let depth: u32 = 0, steps: u32 = 0; at != NONE && ++steps < MAX_GLYPH_STEPS;) {
    const current = elementAt<Composite>(stack, depth);
    if (at != 0 && i16At(at) < 0) {
      if (depth++ == MAX_COMPONENT_DEPTH) return false;
      current.nextAt = at + HEADER_BYTES;
    } else if (at != 0) {
      steps += min(drawSimple(at, current, MAX_GLYPH_STEPS - steps), MAX_GLYPH_STEPS);
    }
    while (depth > 0 && elementAt<Composite>(stack, depth - 1).nextAt == 0) depth--;
    if (depth == 0) return steps < MAX_GLYPH_STEPS;
    at = locateOutline(font, takeComponent(elementAt<Composite>(stack, depth - 1), elementAt<Composite>(stack, depth)));
  }
  return false;
}
