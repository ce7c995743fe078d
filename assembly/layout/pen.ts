// The font and size that text is being measured in.
import { Char } from "../base/ascii";
import { characterOf, scaleFor, toSubpixels } from "../font/metrics";
import { drawnSizePx, nearestSizePx } from "../font/sizes";
import { isLayoutLent } from "../store/arena";
import { TextStyle, sizeOfText, withSize } from "../style/tokens";
import { settings } from "./settings";
import { atDensity } from "./viewport";


@unmanaged
export class Pen {
  /** With its size and rise in pixels. */
  textStyle: u32;
  font: u32;
  sizePx: i32;
  scale: i32;
}

export const pen = changetype<Pen>(memory.data(offsetof<Pen>()));

/** Only a drop capital is any larger. A title still has to stand out from the largest body text. */
export function largestTextPx(): i32 {
  return nearestSizePx(max((settings.sizePx * 5) / 4, atDensity(46)));
}

/** The size moves to a standard one, unless it is nearer to `exactPx`. */
export function usePen(textStyle: u32, sizePx: i32, risePx: i32 = 0, exactPx: i32 = 0): void {
  assert(!isLayoutLent());
  pen.sizePx = drawnSizePx(sizePx, exactPx);
  pen.textStyle = withSize(textStyle, pen.sizePx, risePx);
  pen.font = textStyle & TextStyle.Font;
  pen.scale = scaleFor(pen.sizePx);
}

/** For a text style that is in pixels. */
export function advanceOf(shape: u32, textStyle: u32): i32 {
  const character = characterOf(shape, textStyle & TextStyle.Font);
  return toSubpixels(character.advance, scaleFor(min<i32>(sizeOfText(textStyle), character.largestPx)));
}

export function spaceWidth(): i32 {
  return advanceOf(Char.Space, pen.textStyle);
}

/** The height of a line that no style or setting has changed. */
@inline
export function usualLinePx(sizePx: i32): i32 {
  return (sizePx * 11 + 4) / 8;
}
