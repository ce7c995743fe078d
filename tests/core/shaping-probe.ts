// Lays open the shaper, for tests that judge it from Node.
import { openCardFonts } from "../../assembly/font/card-fonts";
import { ownOutlineFont } from "../../assembly/font/fallback";
import { useOutlineFont } from "../../assembly/font/outline-fonts";
import { MAILBOX } from "../../assembly/memory";
import { run } from "../../assembly/shaping/run";
import { shapeText } from "../../assembly/shaping/shaper";
import { useSlot } from "../../assembly/store/slots";

export { MAILBOX, SHAPED_GLYPHS, SHAPED_GLYPH_BYTES } from "../../assembly/memory";

/** Opens the font in the card's /fonts whose file is called "f". */
export function openFont(): i32 {
  useSlot(0);
  return openCardFonts(nameOf("f"));
}

/** For UTF-16 in the mailbox. Returns how many glyphs it makes. */
export function shape(count: u32, options: u32): u32 {
  shapeText(useOutlineFont(ownOutlineFont(0)), MAILBOX, count, options);
  return run.count;
}
