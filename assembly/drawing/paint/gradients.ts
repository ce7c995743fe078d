// Works out a gradient's grey and opacity at each pixel of a row.
import { REAL_BITS, Real, narrowed, wholeRoot } from "../../base/real";
import { MAX_GRADIENT_STOPS } from "../../limits";
import { FOCUS_BITS, Gradient, Spread } from "../records";
import { PAINT_ROW, RAMP } from "../regions";
import { mixGreys } from "./band";

/** A radial gradient is worked out this far from its centre, in radii. */
const MOST_REACH: i32 = 15 << FOCUS_BITS;

export function fillRamp(gradient: Gradient): void {
  const last = min<u32>(gradient.stopCount, MAX_GRADIENT_STOPS) - 1;
  for (let place = 0, index: u32 = 0; place < 256; place++) {
    while (index < last && (gradient.stop(index + 1).place as i32) <= place) index++;
    const from = gradient.stop(index);
    const to = gradient.stop(min(index + 1, last));
    const share = to.place > from.place ? (max(place - from.place, 0) << 8) / ((to.place as i32) - from.place) : 0;
    store<u8>(place * 2, mixGreys(from.grey, to.grey, share), RAMP);
    store<u8>(place * 2, mixGreys(from.opacity, to.opacity, share), RAMP + 1);
  }
}

/** How far a point is on its way from the focus to the circle, in 256ths. */
function radialPlace(gradient: Gradient, x: Real, y: Real): i32 {
  const focusX: i32 = gradient.focusX;
  const focusY: i32 = gradient.focusY;
  const across = narrowed(x, FOCUS_BITS, MOST_REACH) - focusX;
  const down = narrowed(y, FOCUS_BITS, MOST_REACH) - focusY;
  const room = max((1 << FOCUS_BITS) - ((focusX * focusX + focusY * focusY) >> FOCUS_BITS), 1);
  const along = (across * focusX + down * focusY) >> FOCUS_BITS;
  const spread = (((across * across + down * down) as i64) * room) >> FOCUS_BITS;
  return ((along + (wholeRoot(along * along + (spread as i32)) as i32)) << 8) / room;
}

/** Fills PAINT_ROW from `leftPx` on. `x` and `y` are where that pixel's middle is in the gradient's plane. */
export function fillGradientRow(gradient: Gradient, x: Real, y: Real, leftPx: i32, rightPx: i32): void {
  for (; leftPx < rightPx; leftPx++, x += gradient.a, y += gradient.b) {
    let place = gradient.isRadial ? radialPlace(gradient, x, y) : ((x >> (REAL_BITS - 8)) as i32);
    if (gradient.spread == Spread.Pad) place = max(0, min(255, place));
    else if (gradient.spread == Spread.Reflect && place & 256) place = ~place;
    store<u16>(leftPx * 2, load<u16>((place & 255) * 2, RAMP), PAINT_ROW);
  }
}
