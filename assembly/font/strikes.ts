// Reads one tile of a glyph from a strike of its font pack.
import { Glyph } from "./fallback";
import { MAX_SIZE_PX, MAX_TILE_BYTES, MAX_TILE_WIDTH_PX, NO_STRIKE, Strike, TileFlag, TileHeader } from "./format";
import { faceOf, readFont, readFontNumber, readFontRecord } from "./packs";
import { Tile } from "./tiles";

/** Narrow rows that never repeat take a bit more than a byte each. A word is spare for reading ahead. */
const PACKED_BYTES: u32 = MAX_TILE_BYTES + MAX_TILE_BYTES / 8;
const MOST_TILES: u32 = 64;

const strike = changetype<Strike>(memory.data(offsetof<Strike>()));
const header = changetype<TileHeader>(memory.data(offsetof<TileHeader>() + 4));
const packed = memory.data(PACKED_BYTES + 4);

/** Loads `strike`, and returns where the glyph's tiles start; 0 if it has none. */
function findTiles(glyph: Glyph, sizePx: u32, planes: u32): u32 {
  const face = faceOf(glyph.font);
  let number = readFontNumber(glyph.font, face.choicesAt + min(sizePx, MAX_SIZE_PX) * 2 + planes - 1, 1);
  if (number == NO_STRIKE) return 0;
  while ((readFontRecord(glyph.font, face.strikesAt, number, strike).glyphCount as u32) <= glyph.number) {
    if ((strike.next as u32) >= number) return 0;
    number = strike.next;
  }
  return readFontNumber(glyph.font, strike.indexAt + glyph.number * 4, 4);
}

/** Loads `header`, and returns the word after it: the offset of its rows, or their length in the lowest byte. */
function readTileHeader(font: u32, at: u32): u32 {
  readFont(font, at, changetype<usize>(header), offsetof<TileHeader>() + 4);
  return load<u32>(changetype<usize>(header), offsetof<TileHeader>());
}

function expandRows(tile: Tile, rowCount: u32): void {
  const width: u32 = tile.width;
  const rowBytes = (width + 7) >> 3;
  const mask = (1 << width) - 1;
  let bit: u32 = 0;
  let row: u32 = 0;
  for (let into = tile.rows; rowCount > 0; rowCount--, into += rowBytes) {
    const bits = load<u32>(packed + (bit >> 3)) >> (bit++ & 7);
    if (!(bits & 1)) {
      row = (bits >> 1) & mask;
      bit += width;
    }
    store<u8>(into, row);
    if (rowBytes > 1) store<u8>(into, row >> 8, 1);
    if (rowBytes > 2) store<u8>(into, row >> 16, 2);
  }
}

/** Returns false if the pack has no strike for it. A tile that would not fit its slot is left blank. */
export function loadStrikeTile(tile: Tile, glyph: Glyph, planes: u32): bool {
  let at = findTiles(glyph, tile.sizeAndTile & 0xff, planes);
  if (at == 0) return false;
  let after = readTileHeader(glyph.font, at);
  for (let skip: u32 = tile.sizeAndTile >> 8; skip > 0; skip--) {
    at += offsetof<TileHeader>() + (header.flags & TileFlag.IsShared ? 4 : 1 + (after & 0xff));
    after = readTileHeader(glyph.font, at);
  }
  tile.isLast = (header.flags & TileFlag.IsLast) != 0 || ((tile.sizeAndTile >> 8) as u32) == MOST_TILES;
  tile.width = header.flags & (TileFlag.Width as u8);
  tile.planes = strike.planes > 1 ? (planes as u8) : 1;
  const rowCount = (header.height as u32) * tile.planes;
  const width: u32 = tile.width;
  if (width - 1 >= MAX_TILE_WIDTH_PX || rowCount * ((width + 7) >> 3) > MAX_TILE_BYTES) return true;
  tile.left = header.left;
  tile.top = header.top;
  tile.height = header.height;
  const rowsAt = header.flags & TileFlag.IsShared ? after : at + offsetof<TileHeader>() + 1;
  readFont(glyph.font, rowsAt, packed, min((rowCount * (width + 1) + 7) >> 3, PACKED_BYTES));
  expandRows(tile, rowCount);
  return true;
}
