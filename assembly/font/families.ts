// Groups the card's TrueType and OpenType fonts into families, by their own names. Each family has up to four faces.
import { Fault } from "../base/faults";
import { hashName, hashStep } from "../base/hash";
import { NONE, elementAt } from "../base/record";
import { copyWhole } from "../base/utf8";
import { nearestFace } from "../cache/book-fonts";
import { LISTED_BYTES, Listed } from "../device";
import { pollInput } from "../imports";
import { MAX_CARD_FAMILIES } from "../limits";
import { surveyBlocks } from "../opentype/cmap";
import {
  BOLD_WEIGHT,
  FAMILY_NAME_BYTES,
  REGULAR_WEIGHT,
  copyFamilyName,
  isItalic,
  weightOf,
  widthStepsOf,
} from "../opentype/naming";
import { Sfnt, countMembers } from "../opentype/sfnt";
import { cardFault } from "../store/card";
import { TextStyle } from "../style/tokens";
import {
  MOST_LISTED,
  isOutlineFile,
  isRefused,
  listFont,
  listFontAt,
  listedFace,
  listedStamp,
  stemEnd,
} from "./folder";
import { FACE_COUNT } from "./format";
import { inspectFile, inspectMember, useOutlineFont } from "./outline-fonts";
import { FIRST_CARD_FONT, addCardFamilies } from "./packs";


@unmanaged
export class CardFace {
  /** Its file's place in the folder, and its own in that file. */
  place: u8;
  member: u8;
  /** How far it is from the usual weight and width of its face. */
  distance: u8;
}

/** Followed by a CardFace for each face. */
@unmanaged
export class CardFamily {
  name: u32;
  /** Stands for its files. */
  stamp: u32;
  /** Where it may have characters, as `blockOf` has them. */
  blocks: u32;
  /** A bit for each face that it has. */
  faces: u32;
}

const FAMILY_BYTES: u32 = offsetof<CardFamily>() + FACE_COUNT * offsetof<CardFace>();
const MOST_MEMBERS: u32 = 64;
const BOLD_FROM: i32 = 600;

/** The first is the one that the person has chosen to read in, and has no faces if there is none such. */
const families = memory.data((MAX_CARD_FAMILIES + 1) * FAMILY_BYTES);
let familyCount: u32 = 0;
/** Stands for the folder and the choice that the list was made for. */
let listKey: u32 = 0;

export function cardFamilyAt(index: u32): CardFamily {
  return changetype<CardFamily>(families + index * FAMILY_BYTES);
}

export function cardFamilyOf(font: u32): CardFamily {
  return cardFamilyAt((font - FIRST_CARD_FONT) / FACE_COUNT);
}

function faceIn(family: CardFamily, face: u32): CardFace {
  return elementAt<CardFace>(changetype<usize>(family) + offsetof<CardFamily>(), face);
}

export function cardFaceOf(font: u32): CardFace {
  return faceIn(cardFamilyOf(font), font % FACE_COUNT);
}

/** A font with no name has its file's. */
function copyNameOf(font: Sfnt, listed: Listed, into: usize): usize {
  const end = copyFamilyName(font, into);
  return end > into ? end : into + copyWhole(into, FAMILY_NAME_BYTES, listed.name, stemEnd(listed));
}

function nameOfFamily(font: Sfnt, listed: Listed): u32 {
  const name = localBuffer(FAMILY_NAME_BYTES);
  return hashName(name, copyNameOf(font, listed, name));
}

/** Copies up to FAMILY_NAME_BYTES, and returns where that ends. */
export function copyCardFamilyName(index: u32, into: usize): usize {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  const font = FIRST_CARD_FONT + index * FACE_COUNT + nearestFace(cardFamilyAt(index).faces, 0);
  return listFontAt(cardFaceOf(font).place, listed) ? copyNameOf(useOutlineFont(font), listed, into) : into;
}

/** The very file that the person has named wins over any other for its face. */
function addToFamily(family: CardFamily, font: Sfnt, listed: Listed, place: u32, member: u32, isNamed: bool): void {
  const weight = weightOf(font);
  const face = u32(isItalic(font)) + (weight >= BOLD_FROM ? TextStyle.Bold : 0);
  const offWeight = abs(weight - (weight >= BOLD_FROM ? BOLD_WEIGHT : REGULAR_WEIGHT));
  const distance = (isNamed ? 0 : min(1 + offWeight / 25 + widthStepsOf(font) * 32, 255)) as u8;
  const cardFace = faceIn(family, face);
  if (family.faces & (1 << face) && cardFace.distance <= distance) return;
  cardFace.place = place as u8;
  cardFace.member = member as u8;
  cardFace.distance = distance;
  family.faces |= 1 << face;
  family.blocks |= surveyBlocks(font.characterMap);
  family.stamp = hashStep(family.stamp, listedStamp(listed) + member);
}

function takeFont(font: Sfnt, listed: Listed, place: u32, member: u32, chosen: u32): void {
  const name = nameOfFamily(font, listed);
  const isNamed = member == 0 && listedFace(listed) == chosen;
  if (name == cardFamilyAt(0).name) addToFamily(cardFamilyAt(0), font, listed, place, member, isNamed);
  let index: u32 = 1;
  while (index < familyCount && cardFamilyAt(index).name != name) index++;
  if (index > MAX_CARD_FAMILIES) return;
  familyCount = max(familyCount, index + 1);
  cardFamilyAt(index).name = name;
  addToFamily(cardFamilyAt(index), font, listed, place, member, false);
}

/** The name of the family that a file's name stands for. Any other name is a family's own. */
function familyMeantBy(chosen: u32, listed: Listed): u32 {
  for (let cursor = 0; chosen != 0 && (cursor = listFont(cursor, listed)) != 0;) {
    if (!isOutlineFile(listed) || listedFace(listed) != chosen) continue;
    const font = inspectFile(listed);
    if (inspectMember(font, 0)) return nameOfFamily(font, listed);
  }
  return chosen;
}

/** Returns the place of a file that cannot be used, or NONE. */
function listFamilies(chosen: u32): u32 {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  memory.fill(families, 0, (MAX_CARD_FAMILIES + 1) * FAMILY_BYTES);
  familyCount = 1;
  cardFamilyAt(0).name = familyMeantBy(chosen, listed);
  for (let cursor = 0, place: u32 = 0; place < MOST_LISTED && (cursor = listFont(cursor, listed)) != 0; place++) {
    if (isRefused(place) || !isOutlineFile(listed)) continue;
    const font = inspectFile(listed);
    for (let member: u32 = 0, count = max<u32>(min(countMembers(), MOST_MEMBERS), 1); member < count; member++) {
      if (!inspectMember(font, member)) return place;
      takeFont(font, listed, place, member, chosen);
      pollInput();
    }
  }
  return NONE;
}

/** Lists them, unless that was done for the same files and choice. Returns the place of one that cannot be used, or NONE. */
export function findFamilies(folderStamp: u32, chosen: u32): u32 {
  const key = hashStep(folderStamp, chosen);
  const damaged = key == listKey ? NONE : listFamilies(chosen);
  listKey = damaged == NONE && cardFault() == Fault.None ? key : 0;
  if (listKey != 0) addCardFamilies(familyCount, key);
  return damaged;
}
