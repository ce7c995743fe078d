// Whether the reader can show a character or a picture.
import { NONE, clear } from "../base/record";
import { TRAIT_IGNORABLE, characterTraits } from "../base/unicode";
import { abandonJob } from "../book/prepare";
import { Print, findPrint } from "../cache/prints";
import { chooseGlyph } from "../font/fallback";
import { measurePicture } from "../image/measure";
import { Picture } from "../image/picture";
import { beginPrint, isPrinting, stepPrint } from "../image/printing";
import { MAILBOX } from "../memory";
import { takeArena } from "./parts";

export const enum Verdict {
  Shown,
  /** Not a kind, or a size, that is decoded. */
  Unsupported,
  Damaged,
}

const TRIAL_PX: u16 = 32;

export function hasGlyph(codePoint: u32): bool {
  return (characterTraits(codePoint) & TRAIT_IGNORABLE) != 0 || chooseGlyph(codePoint, 0).number != 0;
}

/** Decodes all of it, to a small print. */
export function tryPicture(entry: u32): Verdict {
  const picture = changetype<Picture>(MAILBOX);
  const print = changetype<Print>(MAILBOX + offsetof<Picture>());
  takeArena();
  picture.source = entry;
  picture.embeddedBytes = NONE;
  const isKnown = measurePicture(picture);
  abandonJob();
  if (!isKnown) return Verdict.Unsupported;
  clear(print);
  print.key = (entry << 2) | 2;
  print.widthPx = min(picture.widthPx, TRIAL_PX);
  print.heightPx = min(picture.heightPx, TRIAL_PX);
  print.planes = 1;
  for (beginPrint(picture, print); isPrinting();) stepPrint();
  return findPrint(print.key).offset != 0 ? Verdict.Shown : Verdict.Damaged;
}
