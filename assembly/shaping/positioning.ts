// The lookups of GPOS that move glyphs, and the older `kern` table. Each function that tries a subtable returns the glyph
// to go on from, or NONE if it did not apply.
import { NONE, copy } from "../base/record";
import { firstAtLeast, follow, i16At, u16At } from "../opentype/bytes";
import { GlyphKind, classOf, coverageIndex } from "../opentype/glyph-sets";
import { Lookup, LookupFlag, neighbourOf } from "./matching";
import { ShapedFlag, ShapedGlyph, run, shapedAt } from "./run";

export const enum Positioning {
  Single = 1,
  Pair,
  Cursive,
  MarkToBase,
  MarkToLigature,
  MarkToMark,
  Context,
  ChainedContext,
  Extension,
}

export const enum ValueField {
  XPlacement = 1,
  YPlacement = 2,
  XAdvance = 4,
}

/** Format 0, for horizontal text, and neither a minimum nor across the line. */
export const PLAIN_KERNING: u32 = 1;
const MOST_KERNING_TABLES: u32 = 8;

export function valueBytes(format: u32): u32 {
  return popcnt(format & 0xff) * 2;
}

function addValue(shaped: ShapedGlyph, format: u32, at: u32): void {
  if (format & ValueField.XPlacement) shaped.dx += i16At(at) as i16;
  if (format & ValueField.YPlacement) shaped.dy += i16At(at + valueBytes(format & 1)) as i16;
  if (format & ValueField.XAdvance) shaped.advance += i16At(at + valueBytes(format & 3)) as i16;
}

function moveOne(subtable: u32, index: u32, covered: u32): u32 {
  const format = u16At(subtable + 4);
  addValue(shapedAt(index), format, subtable + (u16At(subtable) == 1 ? 6 : 8 + covered * valueBytes(format)));
  return index + 1;
}

/** Where the two values for a pair are, or 0. */
function findPair(subtable: u32, covered: u32, first: u32, second: u32, pairBytes: u32): u32 {
  if (u16At(subtable) == 1) {
    const set = covered < u16At(subtable + 8) ? follow(subtable, 10 + covered * 2) : 0;
    const count = set != 0 ? u16At(set) : 0;
    const item = firstAtLeast(set + 2, count, 2 + pairBytes, second);
    const record = set + 2 + item * (2 + pairBytes);
    return item < count && u16At(record) == second ? record + 2 : 0;
  }
  const row = classOf(follow(subtable, 8), first);
  const column = classOf(follow(subtable, 10), second);
  const columnCount = u16At(subtable + 14);
  return row < u16At(subtable + 12) && column < columnCount
    ? subtable + 16 + (row * columnCount + column) * pairBytes
    : 0;
}

function movePair(lookup: Lookup, subtable: u32, index: u32, covered: u32): u32 {
  const next = neighbourOf(lookup, index, 1);
  if (next == NONE) return NONE;
  const format = u16At(subtable + 4);
  const nextFormat = u16At(subtable + 6);
  const pairBytes = valueBytes(format) + valueBytes(nextFormat);
  const values = findPair(subtable, covered, shapedAt(index).glyph, shapedAt(next).glyph, pairBytes);
  if (values == 0) return NONE;
  addValue(shapedAt(index), format, values);
  addValue(shapedAt(next), nextFormat, values + valueBytes(format));
  return nextFormat != 0 ? next + 1 : next;
}


@inline
function xOf(anchor: u32): i16 {
  return u16At(anchor + 2) as i16;
}


@inline
function yOf(anchor: u32): i16 {
  return u16At(anchor + 4) as i16;
}

/** Makes the left glyph end at its anchor, and the right one start at its own. */
function abut(left: ShapedGlyph, leftAnchor: u32, right: ShapedGlyph, rightAnchor: u32): void {
  left.advance = xOf(leftAnchor) + left.dx;
  right.advance -= xOf(rightAnchor) + right.dx;
  right.dx = -xOf(rightAnchor);
}

function hang(child: u32, parent: u32, rise: i16): void {
  shapedAt(child).parent = (parent - child) as i8;
  shapedAt(child).flags |= ShapedFlag.IsCursive as u8;
  shapedAt(child).dy = rise;
}

function joinCursively(lookup: Lookup, subtable: u32, index: u32, covered: u32): u32 {
  const before = neighbourOf(lookup, index, -1);
  const coveredBefore = before != NONE ? coverageIndex(follow(subtable, 2), shapedAt(before).glyph) : NONE;
  const entry = follow(subtable, 6 + covered * 4);
  const exit = coveredBefore != NONE ? follow(subtable, 8 + coveredBefore * 4) : 0;
  if (entry == 0 || exit == 0) return NONE;
  if (run.isRightToLeft) abut(shapedAt(index), entry, shapedAt(before), exit);
  else abut(shapedAt(before), exit, shapedAt(index), entry);
  if (lookup.flags & LookupFlag.RightToLeft) hang(before, index, yOf(entry) - yOf(exit));
  else hang(index, before, yOf(exit) - yOf(entry));
  return index + 1;
}

/** A later part of a split glyph is passed over, unless the subtable has a place for marks on it. */
function isBareTail(index: u32, bases: u32): bool {
  const shaped = shapedAt(index);
  if (!(shaped.flags & ShapedFlag.IsMultiplied) || shaped.component == 0 || index == 0) return false;
  return shapedAt(index - 1).kind != GlyphKind.Mark && coverageIndex(bases, shaped.glyph) == NONE;
}

/** The glyph that a mark would be attached to, or NONE. */
function findCarrier(lookup: Lookup, subtable: u32, index: u32): u32 {
  const seeker = localRecord<Lookup>();
  const seeksMark = lookup.type == Positioning.MarkToMark;
  copy(seeker, lookup);
  seeker.flags = seeksMark ? lookup.flags & (~LookupFlag.IgnoresKinds as u16) : (LookupFlag.IgnoresMarks as u16);
  let found = neighbourOf(seeker, index, -1);
  while (found != NONE && lookup.type == Positioning.MarkToBase && isBareTail(found, follow(subtable, 4)))
    found = neighbourOf(seeker, found, -1);
  if (found == NONE || !seeksMark) return found;
  return shapedAt(found).kind == GlyphKind.Mark && shapedAt(found).component == shapedAt(index).component
    ? found
    : NONE;
}

function attachMark(lookup: Lookup, subtable: u32, index: u32, covered: u32): u32 {
  const mark = shapedAt(index);
  const carrier = findCarrier(lookup, subtable, index);
  let row = carrier != NONE ? coverageIndex(follow(subtable, 4), shapedAt(carrier).glyph) : NONE;
  let anchors = follow(subtable, 10);
  if (row >= u16At(anchors)) return NONE;
  if (lookup.type == Positioning.MarkToLigature) {
    anchors = follow(anchors, 2 + row * 2);
    row = min((mark.component as u32) - 1, u16At(anchors) - 1);
  }
  const marks = follow(subtable, 8);
  const own = follow(marks, 4 + covered * 4);
  const anchor = follow(anchors, 2 + (row * u16At(subtable + 6) + u16At(marks + 2 + covered * 4)) * 2);
  if (anchor == 0 || own == 0) return NONE;
  mark.dx = xOf(anchor) - xOf(own);
  mark.dy = yOf(anchor) - yOf(own);
  mark.parent = (carrier - index) as i8;
  mark.flags &= ~ShapedFlag.IsCursive as u8;
  return index + 1;
}

/** For a glyph that has the index `covered` in the subtable's coverage. */
export function position(lookup: Lookup, subtable: u32, index: u32, covered: u32): u32 {
  if (lookup.type == Positioning.Single) return moveOne(subtable, index, covered);
  if (lookup.type == Positioning.Pair) return movePair(lookup, subtable, index, covered);
  if (lookup.type == Positioning.Cursive) return joinCursively(lookup, subtable, index, covered);
  const isOfMarks = lookup.type >= (Positioning.MarkToBase as u16) && lookup.type <= (Positioning.MarkToMark as u16);
  return isOfMarks ? attachMark(lookup, subtable, index, covered) : NONE;
}

function followParent(index: u32): void {
  const shaped = shapedAt(index);
  const parent = index + (shaped.parent as i32);
  shaped.dy += shapedAt(parent).dy;
  if (shaped.flags & ShapedFlag.IsCursive) return;
  shaped.dx += shapedAt(parent).dx;
  for (let between = parent; between < index; between++)
    shaped.dx += run.isRightToLeft ? shapedAt(between + 1).advance : -shapedAt(between).advance;
}

/** Attached glyphs have been placed from their parents. This places them from the pen. */
export function resolveAttachments(): void {
  for (let index = run.count; index-- > 0;) if (shapedAt(index).parent > 0) followParent(index);
  for (let index: u32 = 0; index < run.count; index++) if (shapedAt(index).parent < 0) followParent(index);
}

function kerningOfPair(subtable: u32, left: u32, right: u32): i32 {
  const count = u16At(subtable + 6);
  const pairs = subtable + 14;
  const first = firstAtLeast(pairs, count, 6, left);
  const rowCount = firstAtLeast(pairs, count, 6, left + 1) - first;
  const item = firstAtLeast(pairs + first * 6 + 2, rowCount, 6, right);
  const pair = pairs + (first + item) * 6;
  return item < rowCount && u16At(pair + 2) == right ? i16At(pair + 4) : 0;
}

export function kerningTableCount(table: u32): u32 {
  return table != 0 && u16At(table) == 0 && !run.isRightToLeft ? min(u16At(table + 2), MOST_KERNING_TABLES) : 0;
}

/** For a font whose GPOS has no kerning. */
export function applyKerningTable(table: u32): void {
  const count = kerningTableCount(table);
  for (let item: u32 = 0, subtable = table + 4; item < count; item++, subtable += u16At(subtable + 2)) {
    for (let index: u32 = 1, before: u32 = 0; index < run.count && u16At(subtable + 4) == PLAIN_KERNING; index++) {
      if (shapedAt(index).kind == GlyphKind.Mark) continue;
      shapedAt(index - 1).advance += kerningOfPair(subtable, shapedAt(before).glyph, shapedAt(index).glyph) as i16;
      before = index;
    }
  }
}
