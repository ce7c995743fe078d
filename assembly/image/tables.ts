// The tables that the picture formats' standards lay down. tools/assets/pictures.ts puts them in the asset pack.
import { Section, listItemStart, readListItem } from "../base/assets";

export const enum PictureTable {
  /** JPEG's usual Huffman tables, each as a file would define it. */
  LumaDc,
  ChromaDc,
  LumaAc,
  ChromaAc,
  /** What a lossy WebP's decoder keeps in memory, in the order of webp/regions.ts. */
  Lossy,
  /** For each probability of a coefficient's tokens, how likely a frame is to keep it. */
  TokenUpdates,
  /** For each quantizer index, its step as a u16. */
  DcSteps,
  AcSteps,
  /** A lossless WebP's order of code lengths, then the offset across and up of each of its nearest distances. */
  Lossless,
}

export function pictureTableStart(table: PictureTable): u32 {
  return listItemStart(Section.Pictures, table);
}

export function readPictureTable(table: PictureTable, into: usize): void {
  readListItem(Section.Pictures, table, into);
}
