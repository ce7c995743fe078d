/** That of a font pack's file. */
export const PACK_ENDING = ".octfont";
