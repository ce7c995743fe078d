// What a JPEG's headers say, and the memory that decoding it takes.
import { elementAt } from "../../base/record";
import { ARENA, PICTURE_WORK, PICTURE_WORK_END } from "../../memory";
import { input } from "../input";

export const MAX_COMPONENTS: u32 = 4;

export const enum Colors {
  /** The first component is all that is needed. */
  Luma,
  Rgb,
  Cmyk,
  Ycck,
}


@unmanaged
export class Component {
  id: u32;
  /** Its blocks in an MCU. */
  across: u32;
  down: u32;
  quantizer: usize;
  /** Its pixels for one row of MCUs, and the DC values of their blocks if several components share a scan of those. */
  plane: usize;
  dcValues: usize;
  isWanted: bool;
  /** A baseline scan of several components gives its blocks whole. */
  isInterleaved: bool;
  padding: u16;
}


@unmanaged
export class Frame {
  widthPx: u32;
  heightPx: u32;
  componentCount: u32;
  /** The most blocks that any component has in an MCU. */
  across: u32;
  down: u32;
  mcusAcross: u32;
  /** How many pixels a side each block is decoded to: 8, or from 4 to 1. */
  side: u32;
  /** In zigzag order, the last coefficient of a block that has to be kept. */
  lastWanted: i32;
  colors: Colors;
  /** The scans, as a list. */
  firstScan: usize;
  /** Where the memory that has not been taken starts. */
  free: usize;
  isProgressive: bool;
}

const COMPONENTS: usize = PICTURE_WORK;
/** Four tables of 64 u16, in zigzag order. */
export const QUANTIZERS: usize = COMPONENTS + MAX_COMPONENTS * offsetof<Component>();
/** The block being decoded: i16 in zigzag order, with room for a run that overshoots. */
export const COEFFICIENTS: usize = QUANTIZERS + 512;
export const SPECTRUM: usize = COEFFICIENTS + 160;
export const MIXED: usize = SPECTRUM + 256;
export const MIXED_PX: u32 = 256;
/** Before any block is decoded, a Huffman table passes through here: a count for each length, and the symbols. */
export const DEFINITION: usize = SPECTRUM;
export const DEFINITION_BYTES: u32 = 16 + 256;
export const FRAME_END: usize = MIXED + MIXED_PX;

export const frame = changetype<Frame>(memory.data(offsetof<Frame>()));


@inline
export function componentAt(index: u32): Component {
  return elementAt<Component>(COMPONENTS, index);
}

/** While the input is partial, inflate has the arena. */
export function freeBytes(): u32 {
  return (input.isPartial ? ARENA : PICTURE_WORK_END) - frame.free;
}

/** The caller has seen that there is room. The memory is zeros. */
export function take(bytes: u32): usize {
  const at = frame.free;
  frame.free += (bytes + 3) & ~3;
  memory.fill(at, 0, bytes);
  return at;
}

export function divideUp(length: u32, unit: u32): u32 {
  return (length + unit - 1) / unit;
}
