// The endings of the files that a card may hold, and the names that are no books.

/** What the library lists, besides files with no ending, with the better formats first. The last few are there to be refused by name. */
export const BOOK_ENDINGS = [
  ..."epub epub3 kepub azw3 kf8 mobi azw prc fb2 fbz cbz zip xhtml html htm md markdown pdb txt text".split(" "),
  ..."azw1 azw4 azw8 kfx kfx-zip tpz pdf cbr cb7".split(" "),
];

export const PACK_ENDING = ".octfont";

/** The reader tells a font from a pack by its ending, so this gives the one that suits the bytes. */
export function fontEndingOf(font: Uint8Array): string {
  return ["\0\x01\0\0", "true", "OTTO", "ttcf"].includes(String.fromCharCode(...font.subarray(0, 4)))
    ? ".ttf"
    : PACK_ENDING;
}

/** What systems leave on a card, in any folder and at its root. Names that start with a dot or "~$" are litter too. */
export const LITTER = [
  ...["System Volume Information", "$RECYCLE.BIN", "RECYCLER", "Recycled", "LOST.DIR", "lost+found", "__MACOSX"],
  ...["@eaDir", "#recycle", "Network Trash Folder", "Temporary Items", "Icon\r", "IndexerVolumeGuid"],
  ...Array.from({ length: 10 }, (_, number) => `FOUND.00${number}`),
];
export const ROOT_LITTER = ["fonts", "dictionaries", "sleep-screens", "XTCache"];

export function isHiddenName(name: string): boolean {
  return /^(\.(?!\.\.)|~\$)/.test(name) || LITTER.some((litter) => litter.toLowerCase() === name.toLowerCase());
}

/** Where the reader looks for a file of this kind. A book may be anywhere, and has "". */
export function usualFolder(name: string): string {
  if (/\.(ttf|otf|ttc)$/i.test(name) || name.toLowerCase().endsWith(PACK_ENDING)) return "fonts";
  return /\.(ifo|(idx|dict|syn)(\.[dg]z)?)$/i.test(name) ? "dictionaries" : "";
}
