// Opens the fonts on the card: its packs, and the families of its TrueType and OpenType files.
import { Fault } from "../base/faults";
import { hashStep } from "../base/hash";
import { NONE } from "../base/record";
import { LISTED_BYTES, Listed } from "../device";
import { MAX_CARD_FONTS } from "../limits";
import { SECTOR_BYTES } from "../memory";
import { dropBlocks } from "../store/blocks";
import { closeFile, readDirect, sizeOf } from "../store/card";
import { cardFaceOf, findFamilies } from "./families";
import {
  MOST_LISTED,
  isOutlineFile,
  isRefused,
  listFont,
  listedFace,
  listedStamp,
  openListed,
  refuseFont,
} from "./folder";
import { FACE_COUNT, FONT_MAGIC, FONT_VERSION, FontHeader } from "./format";
import { closeOutlineFonts } from "./outline-fonts";
import {
  FIRST_CARD_FONT,
  Pack,
  addCardPack,
  chooseBodyPack,
  fileOfPack,
  forgetCardPacks,
  forgetFontDamage,
  packs,
} from "./packs";

if (MAX_CARD_FONTS > 4) ERROR("The open packs' places do not fit in a word");

/** For each pack that is open, its place in the folder: a byte each. */
let packPlaces: u32 = 0;
/** Stands for the outline fonts that the folder had when it was last listed; 0 if there were none. */
let outlinesStamp: u32 = 0;

function openPack(listed: Listed, place: u32): Fault {
  const file = fileOfPack(packs.count);
  const header = localRecord<FontHeader>();
  openListed(file, listed);
  readDirect(file, 0, changetype<usize>(header), offsetof<FontHeader>());
  if (header.magic == FONT_MAGIC && header.version > FONT_VERSION) return Fault.FontTooNew;
  if (header.magic != FONT_MAGIC || sizeOf(file) != header.sectorCount * SECTOR_BYTES) return Fault.FontDamaged;
  packPlaces |= place << ((packs.count - Pack.FirstOnCard) * 8);
  addCardPack(header.id);
  return Fault.None;
}

/** Opens the pack called `face`, or else all the others, as far as there is room. */
function openPacks(face: u32, isWanted: bool): Fault {
  const listed = changetype<Listed>(localBuffer(LISTED_BYTES));
  outlinesStamp = 0;
  for (let cursor = 0, place: u32 = 0; place < MOST_LISTED && (cursor = listFont(cursor, listed)) != 0; place++) {
    if (isRefused(place)) continue;
    if (isOutlineFile(listed)) outlinesStamp = hashStep(outlinesStamp + place, listedStamp(listed)) | 1;
    const isFull = packs.count == Pack.FirstOnCard + MAX_CARD_FONTS;
    if (isFull || isOutlineFile(listed) || (listedFace(listed) == face) != isWanted) continue;
    const fault = openPack(listed, place);
    if (fault != Fault.None) return refuseFont(place, fault);
  }
  return Fault.None;
}

/** For before any of the card's fonts is open. The serif stands in for one of those. */
export function chooseBuiltInFace(face: u32): void {
  chooseBodyPack(face < (Pack.Spare as u32) ? face : Pack.Serif);
}

/** `face` is a built-in Pack, or the name of a file or a family on the card. The serif stands in if that is not there. */
export function openCardFonts(face: u32): Fault {
  for (let pack = Pack.FirstOnCard; pack < Pack.FirstOnCard + MAX_CARD_FONTS; pack++) {
    dropBlocks(fileOfPack(pack));
    closeFile(fileOfPack(pack));
  }
  closeOutlineFonts();
  forgetCardPacks();
  packPlaces = 0;
  const isBuiltIn = face < (Pack.Spare as u32);
  let fault = isBuiltIn ? Fault.None : openPacks(face, true);
  const isPack = packs.count > (Pack.FirstOnCard as u32);
  chooseBodyPack(isBuiltIn ? face : isPack ? Pack.FirstOnCard : Pack.Serif);
  if (fault == Fault.None) fault = openPacks(face, false);
  if (fault != Fault.None || outlinesStamp == 0) return fault;
  const damaged = findFamilies(outlinesStamp, isBuiltIn || isPack ? 0 : face);
  return damaged == NONE ? Fault.None : refuseFont(damaged, Fault.FontUnusable);
}

/** Damage is found as a font is read, since checking a large one would take the board many seconds. */
export function fontFault(): Fault {
  const font = packs.damaged;
  if (font == 0) return Fault.None;
  forgetFontDamage();
  if (font >= FIRST_CARD_FONT) return refuseFont(cardFaceOf(font).place, Fault.FontUnusable);
  return refuseFont((packPlaces >> ((font / FACE_COUNT - Pack.FirstOnCard) * 8)) & 0xff, Fault.FontDamaged);
}
