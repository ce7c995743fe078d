// Cuts lines into dashes on their way to the stroker. With no pattern, a line is all one dash.
import { hypot } from "../base/real";
import { MAX_DASHES } from "../limits";
import { POINT_BITS } from "../outline/coverage";
import { countWork, makeRoomForRecords } from "./recorder";
import { DASH_STATE } from "./regions";
import { beginStroke, endStroke, strokeTo, strokeTowards } from "./stroker";

/** Followed by the pattern's lengths. */
@unmanaged
class Dasher {
  count: u32;
  period: i32;
  /** How far into the pattern each subpath starts. */
  phase: i32;
  /** Even for a dash, and odd for a gap. */
  index: u32;
  left: i32;
  x: i32;
  y: i32;
  /** The subpath has had a gap, so its ends cannot meet. */
  isBroken: u32;
}

/** A line that has room for more periods than this is far longer than any panel, and is drawn without gaps. */
const MOST_PERIODS: i32 = 2048;
const MOST_DASH: i32 = 1 << 24;

const dasher = changetype<Dasher>(DASH_STATE);
const LENGTHS: usize = DASH_STATE + offsetof<Dasher>();

export function forgetDashes(): void {
  dasher.count = dasher.period = 0;
}

export function addDash(length: i32): void {
  if (dasher.count == MAX_DASHES) return;
  store<i32>(LENGTHS + dasher.count++ * 4, min(length, MOST_DASH));
  dasher.period += min(length, MOST_DASH);
}

/** An odd number of lengths is taken twice. A pattern finer than a pixel would only be grey. */
export function endDashes(offset: i32): void {
  if (dasher.count & 1) {
    memory.copy(LENGTHS + dasher.count * 4, LENGTHS, dasher.count * 4);
    dasher.count *= 2;
    dasher.period *= 2;
  }
  if (dasher.period < 1 << POINT_BITS) return forgetDashes();
  dasher.phase = ((offset % dasher.period) + dasher.period) % dasher.period;
}

export function isDashed(): bool {
  return dasher.count > 0;
}

function isInDash(): bool {
  return (dasher.index & 1) == 0;
}

function passDash(): void {
  dasher.index = (dasher.index + 1) % dasher.count;
  dasher.left += load<i32>(LENGTHS + dasher.index * 4);
}

export function beginDashing(x: i32, y: i32): void {
  dasher.x = x;
  dasher.y = y;
  dasher.index = dasher.isBroken = 0;
  beginStroke(x, y);
  if (dasher.count == 0) return;
  dasher.left = load<i32>(LENGTHS) - dasher.phase;
  while (dasher.left < i32(dasher.phase > 0)) passDash();
  dasher.isBroken = u32(!isInDash());
}

export function dashTowards(x: i32, y: i32, isSmooth: bool): void {
  if (isInDash()) strokeTowards(x, y, isSmooth);
  makeRoomForRecords();
}

function cutLine(across: i32, down: i32, isSmooth: bool): void {
  const length = hypot(across, down) as i32;
  if (length / dasher.period > MOST_PERIODS) return;
  if (isInDash()) dashTowards(across, down, isSmooth);
  for (; dasher.left < length + i32(isInDash() && length > 0); passDash()) {
    const x = dasher.x + ((((across as i64) * dasher.left) / length) as i32);
    const y = dasher.y + ((((down as i64) * dasher.left) / length) as i32);
    if (isInDash()) {
      strokeTo(x, y, true);
      endStroke(false);
    } else {
      beginStroke(x, y);
      strokeTowards(across, down, true);
    }
    dasher.isBroken = true;
    makeRoomForRecords();
    countWork(1);
  }
  dasher.left -= length;
}

export function dashTo(x: i32, y: i32, isSmooth: bool): void {
  if (dasher.count > 0) cutLine(x - dasher.x, y - dasher.y, isSmooth);
  if (isInDash()) strokeTo(x, y, isSmooth);
  dasher.x = x;
  dasher.y = y;
}

export function endDashing(isClosed: bool): void {
  if (isInDash()) endStroke(isClosed && dasher.isBroken == 0);
}
