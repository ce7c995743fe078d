// Fills in one tile of a glyph: from a pack's strike, from the font store on the card, or from its outline.
import { hashStep } from "../base/hash";
import { SOFT_HYPHEN, TRAIT_BLANK, TRAIT_IGNORABLE, characterTraits, isEastAsian } from "../base/unicode";
import {
  StoredKind,
  findStoredBlock,
  fontStoreEnd,
  openFontStoreIfRoomy,
  readStoredWord,
  storedKey,
  takeStoredBlock,
  writeStoredWord,
} from "../cache/font-store";
import { SFNT_BYTES, Sfnt } from "../opentype/sfnt";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { Glyph, Variant, chooseGlyph, ownOutlineFont } from "./fallback";
import { Form, MAX_TILE_BYTES, SHAPE_BITS, codePointOf, formOf } from "./format";
import { outlineFontId, useBuiltInOutlines, useOutlineFont } from "./outline-fonts";
import { isCardPack, isOutlineFont, noteFontDamage, packs } from "./packs";
import { Weight, rasterize } from "./rasterizer";
import { loadStrikeTile } from "./strikes";

/** A tile's key is a shape, above it the part of a TextStyle that chooses a font, and then these. */
export const enum TileKey {
  IsGrey = 1 << 29,
  /** In their place it has a glyph's number with its Variant above it, and a font. */
  IsGlyph = 1 << 30,
}

/** Followed by the rows of its high plane and then of its low one, each in whole bytes. */
@unmanaged
export class Tile {
  key: u32;
  /** The size, and above it which of the glyph's tiles this is. */
  sizeAndTile: u16;
  older: u8;
  newer: u8;
  nextInBucket: u8;
  /** Bold or a heavy weight is imitated by drawing it twice. */
  isSmeared: bool;
  // From here on is its image, as the font store holds it.
  isLast: bool;
  /** With only one, that serves for both. */
  planes: u8;
  left: i8;
  top: i8;
  width: u8;
  height: u8;

  get rows(): usize {
    return changetype<usize>(this) + offsetof<Tile>();
  }

  get planeBytes(): u32 {
    return (((this.width as u32) + 7) >> 3) * this.height;
  }

  get image(): usize {
    return changetype<usize>(this) + offsetof<Tile>("isLast");
  }

  get imageBytes(): u32 {
    return IMAGE_HEAD_BYTES + min(this.planeBytes * this.planes, MAX_TILE_BYTES);
  }
}

const IMAGE_HEAD_BYTES: u32 = offsetof<Tile>() - offsetof<Tile>("isLast");
const SHAPE_MASK: u32 = (1 << SHAPE_BITS) - 1;
/** The font store lists the tiles of this many neighbouring shapes together. */
const SHAPES_PER_BLOCK: u32 = 32;
/** Below this, the built-in fonts have every letter. */
const FIRST_INDIC: u32 = 0x900;

let weight = Weight.Regular;

/** The glyph cache has to be cleared too. */
export function useWeight(used: Weight): void {
  weight = used;
}

function fontOfKey(key: u32): u32 {
  return (key >> SHAPE_BITS) & 0xff;
}

function hasInk(shape: u32): bool {
  // A soft hyphen gets this far only at the end of a line.
  if (shape == SOFT_HYPHEN) return true;
  return formOf(shape) != Form.Hidden && !(characterTraits(codePointOf(shape)) & (TRAIT_BLANK | TRAIT_IGNORABLE));
}

/** Stored tiles go by their shapes, so that finding one needs no font to be read. */
function blockKey(tile: Tile, planes: u32): u64 {
  const font = fontOfKey(tile.key);
  const own = tile.key & TileKey.IsGlyph ? font : ownOutlineFont(font);
  const fonts = hashStep(
    hashStep(packs.key, own != 0 ? outlineFontId(own) : 0),
    (tile.sizeAndTile & 0xff) | (planes << 8) | (weight << 16),
  );
  return storedKey(StoredKind.Tiles, fonts, (tile.key & ~TileKey.IsGrey) / SHAPES_PER_BLOCK);
}

function loadStored(tile: Tile, planes: u32): bool {
  const block = openFontStoreIfRoomy() ? findStoredBlock(blockKey(tile, planes)) : 0;
  let offset = block != 0 ? readStoredWord(block + (tile.key % SHAPES_PER_BLOCK) * 4) : 0;
  if (offset == 0) return false;
  for (let skip: u32 = tile.sizeAndTile >> 8; ; skip--, offset += tile.imageBytes) {
    readBytes(File.Glyphs, offset, tile.image, IMAGE_HEAD_BYTES);
    if (skip == 0) break;
  }
  readBytes(File.Glyphs, offset + IMAGE_HEAD_BYTES, tile.rows, tile.imageBytes - IMAGE_HEAD_BYTES);
  // What a failing card gives is zeros.
  tile.isLast = tile.isLast || tile.height == 0;
  return true;
}

function loadOutline(tile: Tile, glyph: Glyph, planes: u32): void {
  const builtIn = changetype<Sfnt>(localBuffer(SFNT_BYTES));
  const isStored = openFontStoreIfRoomy();
  const block = isStored ? takeStoredBlock(blockKey(tile, planes), SHAPES_PER_BLOCK * 4) : 0;
  const offset = fontStoreEnd();
  const sfnt = isOutlineFont(glyph.font) ? useOutlineFont(glyph.font) : useBuiltInOutlines(glyph.font, builtIn);
  tile.planes = planes as u8;
  if (!rasterize(sfnt, glyph, weight, tile, isStored)) noteFontDamage(glyph.font);
  if (isStored && packs.damaged == 0) writeStoredWord(block + (tile.key % SHAPES_PER_BLOCK) * 4, offset);
}

function glyphOfKey(key: u32, glyph: Glyph): Glyph {
  if (!(key & TileKey.IsGlyph)) return chooseGlyph(key & SHAPE_MASK, fontOfKey(key));
  glyph.font = fontOfKey(key);
  glyph.number = key & 0xffff;
  glyph.variant = (key & SHAPE_MASK) >> 16;
  return glyph;
}

function mayBeInOutlineFont(key: u32): bool {
  if (key & TileKey.IsGlyph || ownOutlineFont(fontOfKey(key)) != 0) return true;
  const codePoint = codePointOf(key & SHAPE_MASK);
  return packs.familyCount > 0 && (codePoint - FIRST_INDIC < 0x1e00 - FIRST_INDIC || isEastAsian(codePoint));
}

/** A built-in strike is hinted, which is better where there is one. A pack on the card has nothing else. */
function loadImage(tile: Tile, planes: u32): void {
  const isTried = mayBeInOutlineFont(tile.key);
  if (isTried && loadStored(tile, planes)) return;
  const glyph = glyphOfKey(tile.key, localRecord<Glyph>());
  if (isCardPack(glyph.font)) {
    loadStrikeTile(tile, glyph, planes);
    tile.isSmeared = (glyph.variant & Variant.Bold) != 0 || weight != Weight.Regular;
  } else if (
    isOutlineFont(glyph.font) ||
    weight != Weight.Regular ||
    glyph.variant != 0 ||
    !loadStrikeTile(tile, glyph, planes)
  ) {
    if (isTried || !loadStored(tile, planes)) loadOutline(tile, glyph, planes);
  }
}

/** Black becomes dark grey, and the edges keep their shades. */
function lighten(tile: Tile): void {
  const low = tile.rows + tile.planeBytes;
  for (let index: u32 = 0; index < tile.planeBytes; index++)
    store<u8>(low + index, load<u8>(low + index) & ~load<u8>(tile.rows + index));
}

/** Fills in a tile from its key. */
export function loadTile(tile: Tile, planes: u32): void {
  tile.height = 0;
  tile.isLast = true;
  tile.isSmeared = false;
  if (tile.key & TileKey.IsGlyph || hasInk(tile.key & SHAPE_MASK)) loadImage(tile, planes);
  if (tile.key & TileKey.IsGrey && tile.planes > 1) lighten(tile);
}
