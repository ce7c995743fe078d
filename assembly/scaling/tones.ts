// Stretches a cover's tones over the panel's few greys, by the histogram of a draft.
import { scaling } from "../image/across";
import { ERRORS, ERRORS_BYTES } from "../image/dither";
import { GREY_ROW } from "../image/down";
import { InkBounds } from "./margins";

/** Greys from `black` up are multiplied by `gain`, and the middle ones are then raised by `lift`. Both are in 256ths. */
@unmanaged
export class Tones {
  gain: u16;
  black: u8;
  lift: u8;
}

/** How many samples had each grey, and then their total. Nothing is dithered during a draft. */
const HISTOGRAM: usize = ERRORS + offsetof<InkBounds>();
const TOTAL: usize = HISTOGRAM + 256 * 4;
if (TOTAL + 4 > ERRORS + ERRORS_BYTES) ERROR("The histogram does not fit");

const SAMPLES_PER_ROW: u32 = 64;
/** One sample in this many may be lost at each end. */
const CLIPPED_PARTS: u32 = 200;
/** A pale cover is not made dark, and the grain of a flat one is not made a pattern. */
const LIGHTEST_BLACK: u32 = 48;
const NARROWEST_RANGE: u32 = 80;
/** E-paper's white is itself a light grey, so a cover's mean is brought up towards this. */
const WANTED_MEAN: i32 = 136;

/** Takes the draft's row that is in GREY_ROW. */
export function noteTones(y: u32): void {
  if (y == 0) memory.fill(HISTOGRAM, 0, TOTAL + 4 - HISTOGRAM);
  const step = scaling.columns / SAMPLES_PER_ROW + 1;
  for (let x = y % step; x < scaling.columns; x += step) {
    const count = HISTOGRAM + (load<u8>(x, GREY_ROW) as u32) * 4;
    store<u32>(count, load<u32>(count) + 1);
    store<u32>(TOTAL, load<u32>(TOTAL) + 1);
  }
}

/** The grey that more than `count` samples are no lighter than. */
function greyAbove(count: u32): u32 {
  let grey: u32 = 0;
  for (let sum: u32 = 0; grey < 255 && (sum += load<u32>(grey * 4, HISTOGRAM)) <= count;) grey++;
  return grey;
}

function stretched(grey: i32, tones: Tones): i32 {
  grey = min((max(grey - tones.black, 0) * tones.gain) >> 8, 255);
  return grey + ((grey * (255 - grey) * tones.lift) >> 16);
}

/** Once the whole draft has been noted. */
export function chooseTones(tones: Tones): void {
  const total = load<u32>(TOTAL);
  const black = min(greyAbove(total / CLIPPED_PARTS), LIGHTEST_BLACK);
  const range = max(greyAbove(total - 1 - total / CLIPPED_PARTS) - black, NARROWEST_RANGE);
  tones.black = black as u8;
  tones.gain = ((255 * 256 + range - 1) / range) as u16;
  tones.lift = 0;
  let sum: u32 = 0;
  for (let grey = 0; grey < 256; grey++) sum += stretched(grey, tones) * load<u32>(grey * 4, HISTOGRAM);
  // The middle grey rises by a quarter of the lift.
  tones.lift = min(max((WANTED_MEAN - ((sum / total) as i32)) * 4, 0), 255) as u8;
}

export function stretchRow(tones: Tones, widthPx: u32): void {
  for (let x: u32 = 0; x < widthPx; x++) store<u8>(x, stretched(load<u8>(x, GREY_ROW), tones), GREY_ROW);
}
