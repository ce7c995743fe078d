// The indexes and dictionaries of the Compact Font Format, in both of its versions.
import { NONE } from "../base/record";
import { u16At, u32At, u8At } from "./bytes";


@unmanaged
export class Cff {
  /** 0 for a TrueType font. */
  start: u32;
  charStrings: u32;
  globalRoutines: u32;
  /** The top dictionary, and where it ends. */
  top: u32;
  topEnd: u32;
  /** For a font that is made of several: an index of their dictionaries, and which one each glyph belongs to. */
  subfonts: u32;
  subfontChoices: u32;
  /** The subfont + 1 whose routines were looked for last, and where they are. */
  localRoutines: u32;
  knownSubfont: u16;
  /** How many bytes an index's count has, which is 4 in the second version. */
  countBytes: u16;

  get isVariable(): bool {
    return this.countBytes == 4;
  }
}

/** One with two bytes has ESCAPE in its high byte. */
export const enum DictKey {
  Charset = 15,
  CharStrings = 17,
  Private,
  Routines,
  VariationIndex = 22,
  Variations = 24,
  Subfonts = 0xc24,
  SubfontChoices,
}

export const ESCAPE: u32 = 12;
export const SHORT_NUMBER: u32 = 28;
const LONG_NUMBER: u32 = 29;
const REAL_NUMBER: u32 = 30;
const MOST_DICT_BYTES: u32 = 8192;

export function countItems(cff: Cff, index: u32): u32 {
  return index == 0 ? 0 : cff.isVariable ? u32At(index) : u16At(index);
}

/** Where an item of an index starts, which is where the one before it ends. */
export function itemStart(cff: Cff, index: u32, item: u32): u32 {
  const count = countItems(cff, index);
  const offsets = index + cff.countBytes + 1;
  if (count == 0) return offsets - 1;
  const width = u8At(offsets - 1);
  return offsets + (count + 1) * width - 1 + (u32At(offsets + item * width) >> (32 - width * 8));
}

function indexEnd(cff: Cff, index: u32): u32 {
  return itemStart(cff, index, countItems(cff, index));
}

/** For the numbers that dictionaries and charstrings have in common, by their first bytes. */
@inline
export function numberBytes(first: u32): u32 {
  return first == SHORT_NUMBER ? 3 : first < 247 ? 1 : 2;
}

export function readNumber(at: u32, first: u32): i32 {
  if (first == SHORT_NUMBER) return u16At(at + 1) as i16 as i32;
  if (first < 247) return first - 139;
  const size: i32 = ((first - 247) & 3) * 256 + u8At(at + 1) + 108;
  return first < 251 ? size : -size;
}

/** The key's last operand, and in the high half the one before that. Both are 0 if the key is not there. */
function findOperands(at: u32, end: u32, key: DictKey): u64 {
  let operands: u64 = 0;
  for (end = min(end, at + MOST_DICT_BYTES); at < end;) {
    const first = u8At(at);
    if (first < SHORT_NUMBER) {
      if ((first == ESCAPE ? u16At(at++) : first) == (key as u32)) return operands;
      at++;
    } else if (first == REAL_NUMBER) {
      while (++at < end && (u8At(at) & 0xf) != 0xf);
      at++;
    } else {
      operands = (operands << 32) | ((first == LONG_NUMBER ? u32At(at + 1) : (readNumber(at, first) as u32)) as u64);
      at += first == LONG_NUMBER ? 5 : numberBytes(first);
    }
  }
  return 0;
}

/** For a key of the top dictionary whose operand is an offset. Returns 0 if it is not there. */
function findPart(cff: Cff, key: DictKey): u32 {
  const offset = findOperands(cff.top, cff.topEnd, key) as u32;
  return offset != 0 ? cff.start + offset : 0;
}

/** Returns false if it is damaged. */
export function openCff(cff: Cff, start: u32, isVariable: bool, glyphCount: u32): bool {
  const headerEnd = start + u8At(start + 2);
  cff.start = start;
  cff.countBytes = isVariable ? 4 : 2;
  if (isVariable) {
    cff.top = headerEnd;
    cff.globalRoutines = cff.topEnd = headerEnd + u16At(start + 3);
  } else {
    const tops = indexEnd(cff, headerEnd);
    cff.top = itemStart(cff, tops, 0);
    cff.topEnd = itemStart(cff, tops, 1);
    cff.globalRoutines = indexEnd(cff, indexEnd(cff, tops));
  }
  cff.charStrings = findPart(cff, DictKey.CharStrings);
  cff.subfonts = findPart(cff, DictKey.Subfonts);
  cff.subfontChoices = findPart(cff, DictKey.SubfontChoices);
  return countItems(cff, cff.charStrings) >= glyphCount;
}

function subfontOf(cff: Cff, glyph: u32): u32 {
  const choices = cff.subfontChoices;
  const format = choices != 0 ? u8At(choices) : NONE;
  if (format == 0) return u8At(choices + 1 + glyph);
  if (format != 3) return 0;
  let low: u32 = 0;
  for (let high = u16At(choices + 1); high - low > 1;) {
    const middle = (low + high) >> 1;
    if (u16At(choices + 3 + middle * 3) <= glyph) low = middle;
    else high = middle;
  }
  return u8At(choices + 5 + low * 3);
}

/** Where the glyph's private dictionary starts, and in the high half its length. */
function findPrivate(cff: Cff, subfont: u32): u64 {
  const isOwn = cff.subfonts == 0;
  const at = isOwn ? cff.top : itemStart(cff, cff.subfonts, subfont);
  return findOperands(at, isOwn ? cff.topEnd : itemStart(cff, cff.subfonts, subfont + 1), DictKey.Private) + cff.start;
}

export function privateOperand(cff: Cff, glyph: u32, key: DictKey): u32 {
  const found = findPrivate(cff, subfontOf(cff, glyph));
  return findOperands(found as u32, (found + (found >> 32)) as u32, key) as u32;
}

/** The index of the routines that are the glyph's own subfont's, or 0. */
export function localRoutinesOf(cff: Cff, glyph: u32): u32 {
  const subfont = subfontOf(cff, glyph);
  if (cff.knownSubfont != subfont + 1) {
    const offset = privateOperand(cff, glyph, DictKey.Routines);
    cff.localRoutines = offset != 0 ? (findPrivate(cff, subfont) as u32) + offset : 0;
    cff.knownSubfont = (subfont + 1) as u16;
  }
  return cff.localRoutines;
}

/** How many deltas each blended number of a variable font has. */
export function countRegions(cff: Cff, variationIndex: u32): u32 {
  const store = findPart(cff, DictKey.Variations) + 2;
  return u16At(store + u32At(store + 8 + variationIndex * 4) + 4);
}

/** The glyph that has a standard string for its name, or 0. */
export function glyphNamed(cff: Cff, name: u32): u32 {
  const charset = findPart(cff, DictKey.Charset);
  if (charset == 0) return name;
  const format = u8At(charset);
  for (let glyph: u32 = 1, at = charset + 1; glyph < countItems(cff, cff.charStrings); at += 2 + format) {
    const more: u32 = format == 0 ? 0 : format == 1 ? u8At(at + 2) : u16At(at + 2);
    if (name - u16At(at) <= more) return glyph + name - u16At(at);
    glyph += 1 + more;
  }
  return 0;
}
