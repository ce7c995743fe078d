// Smooths the edges between a lossy WebP's blocks (RFC 6386, 15).
import { LossyFrame } from "./lossy-header";
import { toByte } from "./reconstruct";


@unmanaged
class Strength {
  /** The most that an edge may step by, and the pixels on one side of it. */
  edgeLimit: i32;
  innerLimit: i32;
  /** Beyond this, a side is too busy for more than its nearest pixel to be changed. */
  calmLimit: i32;
  isSimple: bool;
}


@inline
function signedByte(value: i32): i32 {
  return max(-128, min(value, 127));
}

/** The largest step among `count` pixels on each side of the edge. */
function roughness(at: usize, step: u32, count: u32): i32 {
  let most = 0;
  for (let far = step; far < count * step; far += step) {
    most = max(most, abs((load<u8>(at + far) as i32) - load<u8>(at + far - step)));
    most = max(most, abs((load<u8>(at - far) as i32) - load<u8>(at - far - step)));
  }
  return most;
}

/** Moves the two pixels that lie so far on either side of the edge towards each other. */
function narrow(at: usize, step: u32, distance: u32, before: i32, after: i32): void {
  store<u8>(at - (distance + 1) * step, toByte(before + load<u8>(at - (distance + 1) * step)));
  store<u8>(at + distance * step, toByte((load<u8>(at + distance * step) as i32) - after));
}

function filterPixel(at: usize, step: u32, strength: Strength, isOuter: bool): void {
  const jump = (load<u8>(at) as i32) - load<u8>(at - step);
  const outerJump = (load<u8>(at - 2 * step) as i32) - load<u8>(at + step);
  if (4 * abs(jump) + abs(outerJump) > 2 * (strength.edgeLimit + (isOuter ? 4 : 0)) + 1) return;
  if (!strength.isSimple && roughness(at, step, 4) > strength.innerLimit) return;
  const isBusy = strength.isSimple || roughness(at, step, 2) > strength.calmLimit;
  const change = signedByte(3 * jump + (isBusy || isOuter ? signedByte(outerJump) : 0));
  if (isOuter && !isBusy) {
    for (let distance = 0; distance < 3; distance++) {
      const share = ((27 - 9 * distance) * change + 63) >> 7;
      narrow(at, step, distance, share, share);
    }
    return;
  }
  const after = signedByte(change + 4) >> 3;
  narrow(at, step, 0, signedByte(change + 3) >> 3, after);
  if (!isBusy) narrow(at, step, 1, (after + 1) >> 1, (after + 1) >> 1);
}

function filterEdges(corner: usize, step: u32, along: u32, strength: Strength, first: u32, end: u32): void {
  for (let edge = first; edge < end; edge += 4)
    for (let index: u32 = 0; index < 16; index++)
      filterPixel(corner + edge * step + index * along, step, strength, edge == 0);
}

/** For the macroblock whose corner is at that place in the frame's rows. */
export function filterMacroblock(frame: LossyFrame, corner: usize, level: i32, hasInnerEdges: bool): void {
  const strength = localRecord<Strength>();
  const sharpness: i32 = frame.sharpness;
  if ((level = min(level, 63)) <= 0) return;
  strength.innerLimit = max(sharpness == 0 ? level : min(level >> (sharpness > 4 ? 2 : 1), 9 - sharpness), 1);
  strength.edgeLimit = 2 * level + strength.innerLimit;
  strength.calmLimit = i32(level >= 15) + i32(level >= 40);
  strength.isSimple = frame.isSimple;
  filterEdges(corner, 1, frame.rowBytes, strength, frame.column == 0 ? 4 : 0, hasInnerEdges ? 16 : 4);
  filterEdges(corner, frame.rowBytes, 1, strength, frame.row == 0 ? 4 : 0, hasInnerEdges ? 16 : 4);
}
