// Chooses the glyph that draws a shape, from the first pack and face that has it.
import { Char } from "../base/ascii";
import { Table, tableValue } from "../base/tables";
import { TRAIT_BLANK, characterTraits } from "../base/unicode";
import { TextStyle } from "../style/tokens";
import { FACE_COUNT, Form, GlyphMetrics, MAP_LEVEL_BITS, codePointOf, formOf, shapeOf } from "./format";
import { Pack, faceOf, packs, readFontNumber, readFontRecord } from "./packs";


@unmanaged
export class Glyph {
  font: u32;
  /** Glyph 0 of the serif is the box that stands for a missing character. */
  number: u32;
  /** Bold was asked for and is not there, so it is to be drawn twice. */
  isSmeared: bool;
  /** False if the plain letter stands in for the form. */
  hasForm: bool;
}

const LEVEL_MASK: u32 = (1 << MAP_LEVEL_BITS) - 1;

const glyph = changetype<Glyph>(memory.data(offsetof<Glyph>()));
const metrics = changetype<GlyphMetrics>(memory.data(offsetof<GlyphMetrics>()));

function findInFace(font: u32, shape: u32): bool {
  const face = faceOf(font);
  let number = face.mapAt != 0 ? readFontNumber(font, face.mapAt + (shape >> (2 * MAP_LEVEL_BITS)) * 2, 2) : 0;
  for (let shift = MAP_LEVEL_BITS as i32; shift >= 0 && number != 0; shift -= MAP_LEVEL_BITS) {
    number = readFontNumber(font, face.nodesAt + ((number << MAP_LEVEL_BITS) + ((shape >> shift) & LEVEL_MASK)) * 2, 2);
  }
  if (number == 0) return false;
  glyph.font = font;
  glyph.number = number;
  return true;
}

/** Bold is given up before italic, since it can be imitated. */
function findInPack(pack: Pack, textStyle: u32, shape: u32): bool {
  const first = pack * FACE_COUNT;
  const face = textStyle % FACE_COUNT;
  if (findInFace(first + face, shape)) return true;
  if (face == FACE_COUNT - 1 && findInFace(first + TextStyle.Italic, shape)) return true;
  return face != 0 && findInFace(first, shape);
}

function findAnywhere(textStyle: u32, codePoint: u32): bool {
  const own = textStyle & TextStyle.Mono ? Pack.Mono : textStyle & TextStyle.Sans ? Pack.Sans : packs.body;
  if (findInPack(own, textStyle, codePoint)) return true;
  for (let pack = Pack.Serif; pack < (packs.count as Pack); pack++) {
    const isText = pack != Pack.Sans && pack != Pack.Mono;
    if (pack != own && isText && findInPack(pack, textStyle, codePoint)) return true;
  }
  return own != Pack.Mono && findInPack(Pack.Mono, textStyle, codePoint);
}

/** A form comes from the same pack as its letter, or not at all. Good until the next call. */
export function chooseGlyph(shape: u32, textStyle: u32): Glyph {
  let form = formOf(shape);
  let codePoint = codePointOf(shape);
  if (form == Form.Mirrored) codePoint = tableValue(Table.Mirror, codePoint, codePoint);
  if (form == Form.Plain && textStyle & TextStyle.SmallCaps && codePoint <= 0xffff) form = Form.SmallCap;
  glyph.font = glyph.number = 0;
  const isFound = findAnywhere(textStyle, codePoint);
  if (!isFound && characterTraits(codePoint) & TRAIT_BLANK) findAnywhere(textStyle, Char.Space);
  glyph.hasForm =
    isFound && form != Form.Plain && findInPack(glyph.font / FACE_COUNT, textStyle, shapeOf(codePoint, form));
  glyph.isSmeared = isFound && (textStyle & ~glyph.font & TextStyle.Bold) != 0;
  return glyph;
}

/** Good until the next call. */
export function metricsOf(chosen: Glyph): GlyphMetrics {
  return readFontRecord(chosen.font, faceOf(chosen.font).metricsAt, chosen.number, metrics);
}
