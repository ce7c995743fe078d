// The strike that text is being measured in.
import { Char } from "../base/ascii";
import { characterOf, scaleFor, toSubpixels } from "../font/metrics";
import { FACE_COUNT, nearestStrike, strikeSizePx } from "../font/pack";
import { BODY_SIZE, Face } from "../style/tokens";
import { settings } from "./settings";


@unmanaged
export class Pen {
  /** The arguments that the rest was worked out from. */
  key: u32;
  strike: u32;
  face: u32;
  sizePx: i32;
  scale: i32;
  /** How far above the baseline the text stands. */
  risePx: i32;
  spaceWidth: i32;
  hyphenWidth: i32;
}

export const pen = changetype<Pen>(memory.data(offsetof<Pen>()));

export function usePen(face: u32, sizePx: i32): void {
  const key = face | (sizePx << 8);
  if (key == pen.key) return;
  pen.key = key;
  pen.face = face % FACE_COUNT;
  pen.strike = nearestStrike(sizePx, pen.face);
  pen.sizePx = strikeSizePx(pen.strike);
  pen.scale = scaleFor(pen.sizePx);
  pen.risePx = face & Face.Raised ? pen.sizePx / 2 : face & Face.Lowered ? -pen.sizePx / 4 : 0;
  pen.spaceWidth = toSubpixels(characterOf(Char.Space, pen.face).advance, pen.scale);
  pen.hyphenWidth = toSubpixels(characterOf(Char.Minus, pen.face).advance, pen.scale);
}

/** For a style from the token stream. */
export function useTokenStyle(face: u32, size: i32): void {
  usePen(face, (settings.sizePx * size + BODY_SIZE / 2) / BODY_SIZE);
}
