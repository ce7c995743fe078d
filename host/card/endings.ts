// The endings of the files that a card may hold.

/** What the library lists, besides files with no ending. The last few are there to be refused by name. */
export const BOOK_ENDINGS =
  "epub epub3 kepub mobi azw azw3 kf8 prc pdb txt text md azw1 azw4 azw8 kfx kfx-zip tpz pdf".split(" ");

export const PACK_ENDING = ".octfont";
