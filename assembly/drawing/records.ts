// A compiled drawing is a list of records in File.Pairs: the edges of a shape, then a command that paints what they enclose.
// No record lies across two sectors, so a band of rows is painted from just those sectors that reach it.
import { Real, over, times } from "../base/real";
import { elementAt } from "../base/record";
import { MAX_GRADIENT_STOPS } from "../limits";
import { SECTOR_BYTES } from "../memory";
import { Matrix, rescale, translate } from "./matrix";

/** A record's coordinates are in 32nds of a pixel from the corner of the window. */
export const RECORD_BITS: i32 = 5;
export const MOST_WINDOW_ROWS: u32 = 2040;
/** The index counts in groups of eight rows. */
export const INDEX_SHIFT: i32 = RECORD_BITS + 3;


@unmanaged
export class EdgeRecord {
  x: u16;
  y: u16;
  endX: u16;
  endY: u16;
}

/** Where a command has its Action, an edge has an x, which is always lower. */
export const enum Action {
  First = 0xc000,
  // These paint the edges so far.
  Grey = First,
  Gradient,
  Inset,
  Layer,
  /** Changes the canvas for the top layer. */
  Swap,
  /** Lets some of the top layer show through the canvas, and drops it. */
  Fade,
  Drop,
  Kind = 0xc007,
  IsEvenOdd = 8,
  /** How many layers are open, shifted by LAYERS_SHIFT. */
  Layers = 0xf0,
}

export const LAYERS_SHIFT: i32 = 4;

/**
 * A layer is a copy of the canvas from before a group was painted. To fade the group, the two are mixed. To clip it, they are
 * swapped, and the clip's shapes are painted with the layer.
 */
@unmanaged
export class Command {
  action: u16;
  top: u16;
  /** For Action.Layer, the layer's number. */
  grey: u8;
  opacity: u8;
  bottom: u16;

  get kind(): Action {
    return this.action & Action.Kind;
  }

  /** A Gradient or an Inset. */
  get details(): usize {
    return changetype<usize>(this) + offsetof<Command>();
  }
}

export const enum Spread {
  Pad,
  Reflect,
  Repeat,
}


@unmanaged
export class Stop {
  place: u8;
  grey: u8;
  opacity: u8;
  padding: u8;
}

/** The matrix takes a pixel to where a linear gradient runs from x = 0 to 1, and a radial one fills the unit circle. */
@unmanaged
export class Gradient extends Matrix {
  /** In FOCUS_BITS. */
  focusX: i16;
  focusY: i16;
  spread: u8;
  isRadial: bool;
  stopCount: u16;

  stop(index: u32): Stop {
    return elementAt<Stop>(changetype<usize>(this) + offsetof<Gradient>(), index);
  }
}

export const FOCUS_BITS: i32 = 10;
export const GRADIENT_BYTES: u32 = offsetof<Gradient>() + MAX_GRADIENT_STOPS * offsetof<Stop>();

/** A picture in the drawing. The matrix takes the corner of its viewport to pixels. */
@unmanaged
export class Inset extends Matrix {
  /** Of the viewport; 0 for the picture's own. */
  width: Real;
  height: Real;
  /** Where its URL is in the drawing's source. */
  hrefStart: u32;
  hrefEnd: u32;
  /** Where the Inset before it is in File.Pairs, or 0. */
  previous: u32;
  fitting: Fitting;
  /** Once it is decoded: where its rows of grey are in File.Pairs, and which pixels they are for. */
  offset: u32;
  leftPx: i32;
  topPx: i32;
  columns: i32;
  rows: i32;
  padding: u32;
}

/** `preserveAspectRatio`. The places across and down count halves of the room that is left. */
export const enum Fitting {
  Across = 3,
  Down = 0xc,
  Usual = 5,
  Slices = 0x10,
  Stretches = 0x20,
}

/** Makes the matrix place a box, whose corner is at the origin, in a viewport. */
export function fitBox(
  matrix: Matrix,
  fitting: Fitting,
  boxWidth: Real,
  boxHeight: Real,
  width: Real,
  height: Real,
): void {
  let across = over(width, boxWidth);
  let down = over(height, boxHeight);
  if (!(fitting & Fitting.Stretches)) across = down = fitting & Fitting.Slices ? max(across, down) : min(across, down);
  const left = ((width - times(boxWidth, across)) * (fitting & Fitting.Across)) >> 1;
  translate(matrix, left, ((height - times(boxHeight, down)) * (fitting & Fitting.Down)) >> 3);
  rescale(matrix, across, down);
}


@inline
export function detailBytes(kind: Action): u32 {
  return kind == Action.Gradient ? GRADIENT_BYTES : kind == Action.Inset ? offsetof<Inset>() : 0;
}

/** What compiling leaves for painting. */
@unmanaged
export class Compiled {
  /** Where the list starts in File.Pairs. Its index follows it. */
  start: u32;
  /** Where the last Inset is, or 0. */
  lastInset: u32;
  sectorCount: u16;
  layerCount: u16;

  get indexStart(): u32 {
    return this.start + (this.sectorCount as u32) * SECTOR_BYTES;
  }

  get end(): u32 {
    return this.indexStart + (this.sectorCount as u32) * 2;
  }
}
