// The container of TrueType and OpenType fonts: finds a font's tables, and checks that it can be used at all.
import { NONE } from "../base/record";
import { Source, u16At, u32At, useSource } from "./bytes";
import { Cff, openCff } from "./cff-tables";
import { chooseCharacterMap } from "./cmap";

/** Followed by its Source, and then its Cff. A table is known by its offset, and is 0 if it is not there. */
@unmanaged
export class Sfnt {
  /** Stands for its content in the keys of what is cached on the card. */
  id: u32;
  directory: u32;
  characterMap: u32;
  advances: u32;
  locations: u32;
  outlines: u32;
  outlineBytes: u32;
  substitutions: u32;
  positions: u32;
  definitions: u32;
  kerning: u32;
  glyphCount: u16;
  advanceCount: u16;
  unitsPerEm: u16;
  hasLongLocations: bool;
  /** Its outlines have to be moved to agree with its side bearings. */
  needsBearings: bool;

  get source(): Source {
    return changetype<Source>(changetype<usize>(this) + offsetof<Sfnt>());
  }

  get cff(): Cff {
    return changetype<Cff>(changetype<usize>(this) + offsetof<Sfnt>() + offsetof<Source>());
  }
}

export const SFNT_BYTES: u32 = offsetof<Sfnt>() + offsetof<Source>() + offsetof<Cff>();

const TRUE_TYPE: u32 = 0x10000;
const MOST_TABLES: u32 = 128;
const TABLE_RECORD_BYTES: u32 = 16;
const LEAST_UNITS_PER_EM: u16 = 16;
const MOST_UNITS_PER_EM: u16 = 16_384;
const BEARINGS_ARE_AT_ZERO: u32 = 2;

/** Whether a file's first word is that of a font or of a collection. */
export function isSfntTag(tag: u32): bool {
  return tag == TRUE_TYPE || tag == tagOf("OTTO") || tag == tagOf("true") || tag == tagOf("ttcf");
}

/** How many fonts the Source in use holds. */
export function countMembers(): u32 {
  return u32At(0) == tagOf("ttcf") ? u32At(8) : 1;
}

function findRecord(font: Sfnt, tag: u32): u32 {
  const first = font.directory + 12;
  const end = first + min(u16At(font.directory + 4), MOST_TABLES) * TABLE_RECORD_BYTES;
  for (let record = first; record < end; record += TABLE_RECORD_BYTES) if (u32At(record) == tag) return record;
  return 0;
}

export function findTable(font: Sfnt, tag: u32): u32 {
  const record = findRecord(font, tag);
  return record != 0 ? u32At(record + 8) : 0;
}

function tableBytes(font: Sfnt, tag: u32): u32 {
  const record = findRecord(font, tag);
  return record != 0 ? u32At(record + 12) : 0;
}

/** A file that is cut short has tables that end beyond it. */
function isWhole(font: Sfnt): bool {
  const count = u16At(font.directory + 4);
  for (let index: u32 = 0; index < min(count, MOST_TABLES); index++) {
    const record = font.directory + 12 + index * TABLE_RECORD_BYTES;
    if ((u32At(record + 8) as u64) + u32At(record + 12) > (font.source.bytes as u64)) return false;
  }
  return count <= MOST_TABLES;
}

function readHeaders(font: Sfnt): bool {
  const head = findTable(font, tagOf("head"));
  const horizontal = findTable(font, tagOf("hhea"));
  const profile = findTable(font, tagOf("maxp"));
  font.unitsPerEm = u16At(head + 18) as u16;
  font.needsBearings = !(u16At(head + 16) & BEARINGS_ARE_AT_ZERO);
  font.hasLongLocations = u16At(head + 50) != 0;
  font.advanceCount = u16At(horizontal + 34) as u16;
  font.glyphCount = u16At(profile + 4) as u16;
  font.advances = findTable(font, tagOf("hmtx"));
  if (head == 0 || horizontal == 0 || profile == 0 || font.glyphCount == 0) return false;
  if (font.unitsPerEm < LEAST_UNITS_PER_EM || font.unitsPerEm > MOST_UNITS_PER_EM) return false;
  return (font.advanceCount as u32) - 1 < tableBytes(font, tagOf("hmtx")) / 4;
}

function findOutlines(font: Sfnt): bool {
  const isVariable = findTable(font, tagOf("CFF2")) != 0;
  const compact = findTable(font, isVariable ? tagOf("CFF2") : tagOf("CFF "));
  if (compact != 0) return openCff(font.cff, compact, isVariable, font.glyphCount);
  font.locations = findTable(font, tagOf("loca"));
  font.outlines = findTable(font, tagOf("glyf"));
  font.outlineBytes = tableBytes(font, tagOf("glyf"));
  const locationCount = tableBytes(font, tagOf("loca")) / (font.hasLongLocations ? 4 : 2);
  return font.outlineBytes != 0 && locationCount > (font.glyphCount as u32);
}

/** For a record that is clear but for its id and its Source. Returns false if the font is damaged, or has no outlines. */
export function openSfnt(font: Sfnt, member: u32): bool {
  useSource(font.source);
  font.directory = u32At(0) == tagOf("ttcf") ? u32At(12 + member * 4) : 0;
  if (!isSfntTag(u32At(font.directory)) || !isWhole(font) || !readHeaders(font) || !findOutlines(font)) return false;
  font.characterMap = chooseCharacterMap(findTable(font, tagOf("cmap")));
  font.substitutions = findTable(font, tagOf("GSUB"));
  font.positions = findTable(font, tagOf("GPOS"));
  font.definitions = findTable(font, tagOf("GDEF"));
  font.kerning = findTable(font, tagOf("kern"));
  return font.characterMap != 0;
}

/** In the font's own units. */
export function advanceOfGlyph(font: Sfnt, glyph: u32): i32 {
  return u16At(font.advances + min<u32>(glyph, font.advanceCount - 1) * 4);
}

export function bearingOfGlyph(font: Sfnt, glyph: u32): i32 {
  const count: u32 = font.advanceCount;
  return u16At(font.advances + (glyph < count ? glyph * 4 + 2 : count * 4 + (glyph - count) * 2)) as i16 as i32;
}

/** Where a TrueType glyph's outline starts; 0 if it has none, and NONE if that is damaged. */
export function locateOutline(font: Sfnt, glyph: u32): u32 {
  const isLong = font.hasLongLocations;
  const at = font.locations + glyph * (isLong ? 4 : 2);
  const start = isLong ? u32At(at) : u16At(at) * 2;
  const end = isLong ? u32At(at + 4) : u16At(at + 2) * 2;
  if (glyph >= (font.glyphCount as u32) || start > end || start > font.outlineBytes) return NONE;
  return start == end ? 0 : font.outlines + start;
}
