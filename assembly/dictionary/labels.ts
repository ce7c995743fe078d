// The labels of the index that is open: their encodings, and the order that they are in (ORDT).
import { palmNumber } from "../archive/palm/database";
import { IndexField, LABEL, index, indexField } from "../archive/palm/index";
import { byteAt, putByte, toLower } from "../base/ascii";
import { NONE } from "../base/record";
import { CodePage, foldCharacter, fromCodePage } from "../base/unicode";
import { characterBytes, characterIn, putUtf8 } from "../base/utf8";
import { ENCODED, HEADWORD } from "./words";

const enum LabelEncoding {
  Utf8 = 65001,
  /** Units of one or two bytes, which a table turns into characters. */
  Units = 65002,
}


@unmanaged
export class Labels {
  encoding: u32;
  unitBytes: u32;
  /** Where the tables are in the file, or 0; and how many units they cover. */
  weights: u32;
  characters: u32;
  unitCount: u32;
  hasLigatures: bool;
}

/** In Windows-1252, these are written as a number from 1 and then their second letter. */
const LIGATURES = memory.data<u8>([0x8c, 0x9c, 0xc6, 0xe6, 0xdf, 0x45, 0x65, 0x45, 0x65, 0x73]);
const LIGATURE_COUNT: u32 = 5;

export const labels = changetype<Labels>(memory.data(offsetof<Labels>()));

function tableAt(field: IndexField): u32 {
  return indexField(field) == 0 ? 0 : index.header + indexField(field) + 4;
}

/** For the index that has just been opened. */
export function readLabelTables(): void {
  labels.encoding = indexField(IndexField.Encoding);
  const hasUnits = labels.encoding == LabelEncoding.Units;
  labels.unitBytes = hasUnits && indexField(IndexField.UnitType) != 1 ? 2 : 1;
  labels.weights = tableAt(hasUnits ? IndexField.UnitWeights : IndexField.ByteWeights);
  labels.characters = hasUnits ? tableAt(IndexField.UnitCharacters) : 0;
  labels.unitCount = hasUnits ? min<u32>(indexField(IndexField.UnitCount), 0x10000) : 256;
  labels.hasLigatures = !hasUnits && labels.encoding != LabelEncoding.Utf8 && indexField(IndexField.LigatureCount) > 0;
}

function unitAt(at: usize): u32 {
  return labels.unitBytes == 1 ? byteAt(at) : (byteAt(at) << 8) | byteAt(at + 1);
}

/** A unit that is past the table is its own character. */
function characterOf(unit: u32): u32 {
  if (labels.encoding != LabelEncoding.Units) return unit < 0x80 ? unit : fromCodePage(CodePage.Windows1252, unit);
  return labels.characters != 0 && unit < labels.unitCount ? palmNumber(labels.characters + unit * 2, 2) : unit;
}

function unitOf(character: u32): u32 {
  if (character < 0x80 && labels.encoding != LabelEncoding.Units) return character;
  for (let unit: u32 = 0; unit < labels.unitCount; unit++) if (characterOf(unit) == character) return unit;
  return labels.unitBytes == 2 && character >= labels.unitCount && character < 0x10000 ? character : NONE;
}

/** Puts a word at ENCODED as a label would have it, and returns where it ends. What cannot be written loses its accent, or is left out. */
export function encodeWord(at: usize, end: usize): usize {
  let into = ENCODED;
  for (; at < end && into + 4 < HEADWORD; at += characterBytes(at, end)) {
    const character = characterIn(at, end);
    if (labels.encoding == LabelEncoding.Utf8) {
      into = putUtf8(into, character);
      continue;
    }
    let unit = unitOf(character);
    if (unit == NONE) unit = unitOf(foldCharacter(character));
    for (let place: u32 = 0; labels.hasLigatures && place < LIGATURE_COUNT; place++) {
      if (unit != load<u8>(LIGATURES + place)) continue;
      into = putByte(into, place + 1);
      unit = load<u8>(LIGATURES + LIGATURE_COUNT + place);
    }
    if (unit != NONE) into = putByte(labels.unitBytes == 2 ? putByte(into, unit >> 8) : into, unit);
  }
  return into;
}

/** Copies up to 255 bytes of a label as UTF-8, and returns where the copy ends. */
export function decodeLabel(at: usize, end: usize, into: usize): usize {
  for (; at + labels.unitBytes <= end; at += labels.unitBytes) {
    const isLigature = labels.hasLigatures && unitAt(at) - 1 < LIGATURE_COUNT;
    if (labels.encoding == LabelEncoding.Utf8) into = putByte(into, byteAt(at));
    else into = putUtf8(into, characterOf(isLigature ? load<u8>(LIGATURES + unitAt(at++) - 1) : unitAt(at)));
  }
  return into;
}

function weightOf(unit: u32, ignoresCase: bool): u32 {
  if (labels.weights != 0 && unit < labels.unitCount)
    return palmNumber(labels.weights + unit * labels.unitBytes, labels.unitBytes);
  return ignoresCase ? toLower(unit) : unit;
}

/** Compares the label in hand with the word at ENCODED. A unit with no weight is passed over. */
export function compareLabel(wordEnd: usize, ignoresCase: bool): i32 {
  for (let at = LABEL, word = ENCODED; at < index.labelEnd || word < wordEnd;) {
    let own: i32 = 0;
    let other: i32 = 0;
    for (; own == 0 && at < index.labelEnd; at += labels.unitBytes) own = weightOf(unitAt(at), ignoresCase);
    for (; other == 0 && word < wordEnd; word += labels.unitBytes) other = weightOf(unitAt(word), ignoresCase);
    if (own != other) return own - other;
  }
  return 0;
}
