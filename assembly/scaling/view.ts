// How a picture is to be shown: which part of it, at what size, and which way round.
import { clear } from "../base/record";
import { ScaledPicture } from "../cache/scaled-pictures";
import { Picture } from "../image/picture";

/** Bits that say how a picture as it is stored becomes the one that is shown. Its rows become columns before any flip. */
export const enum Turn {
  FlipsAcross = 1,
  FlipsDown = 2,
  Transposes = 4,
}

/** It goes with a ScaledPicture, whose size is that of the window. All is as it is shown, after the turn. */
@unmanaged
export class PictureView {
  /** The size of the whole picture, and where the window is in that. */
  wholeWidthPx: u16;
  wholeHeightPx: u16;
  leftPx: u16;
  topPx: u16;
  /** Unless these are 0, the window loses the picture's margins and is then enlarged to fit them. */
  roomWidthPx: u16;
  roomHeightPx: u16;
  turn: u8;
  stretchesTones: bool;
  padding: u16;

  get trimsMargins(): bool {
    return this.roomWidthPx != 0;
  }
}

/** Four bits for each of Exif's orientations, from 0, which is taken for upright. */
const EXIF_TURNS: u64 = 0x6_7542_3100;

/** The turn that puts a picture upright. */
export function uprightTurn(picture: Picture): Turn {
  return ((EXIF_TURNS >> (picture.orientation * 4)) as i32) & 7;
}

/** A quarter more, anticlockwise, as a wide plate is printed. */
export function turnedOnSide(turn: Turn): Turn {
  return (~turn & Turn.Transposes) | (turn & Turn.FlipsAcross ? 0 : Turn.FlipsDown) | (turn & Turn.FlipsDown ? 1 : 0);
}

export function turnedWidthPx(picture: Picture, turn: Turn): i32 {
  return turn & Turn.Transposes ? picture.heightPx : picture.widthPx;
}

export function turnedHeightPx(picture: Picture, turn: Turn): i32 {
  return turn & Turn.Transposes ? picture.widthPx : picture.heightPx;
}

/** Makes the window all of the picture, at the size of `scaled`. */
export function viewWhole(view: PictureView, scaled: ScaledPicture, turn: Turn): PictureView {
  clear(view);
  view.wholeWidthPx = scaled.widthPx;
  view.wholeHeightPx = scaled.heightPx;
  view.turn = turn as u8;
  return view;
}

/** As `viewWhole`, at the largest size that fits. */
export function viewFitted(
  view: PictureView,
  scaled: ScaledPicture,
  picture: Picture,
  turn: Turn,
  roomWidthPx: i32,
  roomHeightPx: i32,
): void {
  const widthPx = turnedWidthPx(picture, turn);
  const heightPx = turnedHeightPx(picture, turn);
  resize(
    scaled,
    max(1, min(roomWidthPx, (roomHeightPx * widthPx) / heightPx)),
    max(1, min(roomHeightPx, (roomWidthPx * heightPx) / widthPx)),
  );
  viewWhole(view, scaled, turn);
}

export function resize(scaled: ScaledPicture, widthPx: u32, heightPx: u32): void {
  scaled.widthPx = widthPx as u16;
  scaled.heightPx = heightPx as u16;
}

/** Puts the window at a place in a picture of that size. */
export function placeWindow(view: PictureView, wholeWidthPx: u32, wholeHeightPx: u32, leftPx: u32, topPx: u32): void {
  view.wholeWidthPx = wholeWidthPx as u16;
  view.wholeHeightPx = wholeHeightPx as u16;
  view.leftPx = leftPx as u16;
  view.topPx = topPx as u16;
}

export function trimToFit(view: PictureView, roomWidthPx: u32, roomHeightPx: u32): void {
  view.roomWidthPx = roomWidthPx as u16;
  view.roomHeightPx = roomHeightPx as u16;
}

export function stretchTones(view: PictureView): void {
  view.stretchesTones = true;
}

/** Changes widths for heights, if the turn does. */
export function transposeSize(view: PictureView, scaled: ScaledPicture): void {
  if (view.turn & Turn.Transposes) resize(scaled, scaled.heightPx, scaled.widthPx);
}

/** Restates a view in the rows and columns that the picture is stored in, which is how it is decoded. */
export function undoTurn(view: PictureView, scaled: ScaledPicture): void {
  if (view.turn & Turn.FlipsAcross) view.leftPx = view.wholeWidthPx - view.leftPx - scaled.widthPx;
  if (view.turn & Turn.FlipsDown) view.topPx = view.wholeHeightPx - view.topPx - scaled.heightPx;
  transposeSize(view, scaled);
  if (!(view.turn & Turn.Transposes)) return;
  placeWindow(view, view.wholeHeightPx, view.wholeWidthPx, view.topPx, view.leftPx);
  trimToFit(view, view.roomHeightPx, view.roomWidthPx);
}
