// Whether the reader can show a character or a picture.
import { Fault } from "../base/faults";
import { NONE, clear } from "../base/record";
import { TRAIT_IGNORABLE, characterTraits } from "../base/unicode";
import { ScaledPicture, findScaledPicture } from "../cache/scaled-pictures";
import { chooseGlyph } from "../font/fallback";
import { input } from "../image/input";
import { measurePicture } from "../image/measure";
import { Picture } from "../image/picture";
import { beginScaling, isScaling, stepScaling } from "../scaling/job";
import { PictureView, viewWhole } from "../scaling/view";
import { interruptWork } from "./parts";

export const enum Verdict {
  Shown,
  /** Not a kind, or a size, that is decoded. */
  Unsupported,
  Damaged,
  /** From here on, it is this plus the Fault that a drawing has. */
  Faulty,
}

const TRIAL_PX: u16 = 32;

export function hasGlyph(codePoint: u32): bool {
  return (characterTraits(codePoint) & TRAIT_IGNORABLE) != 0 || chooseGlyph(codePoint, 0).number != 0;
}

/** Decodes all of it, to a small scaled picture. */
export function tryPicture(entry: u32): Verdict {
  const picture = localRecord<Picture>();
  const scaled = localRecord<ScaledPicture>();
  interruptWork();
  picture.source = entry;
  picture.embeddedBytes = NONE;
  if (!measurePicture(picture)) return Verdict.Unsupported;
  clear(scaled);
  scaled.key = (entry << 2) | 2;
  scaled.widthPx = min(picture.widthPx, TRIAL_PX);
  scaled.heightPx = min(picture.heightPx, TRIAL_PX);
  scaled.planes = 1;
  const view = viewWhole(localRecord<PictureView>(), scaled, 0);
  for (beginScaling(picture, scaled, view); isScaling();) stepScaling();
  if (input.fault != Fault.None) return Verdict.Faulty + input.fault;
  return findScaledPicture(scaled.key).offset != 0 && !input.isDamaged ? Verdict.Shown : Verdict.Damaged;
}
