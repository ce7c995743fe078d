// The band of a drawing's rows that is being painted: its coverage, its canvas of greys, and its layers.
import { clear, elementAt } from "../../base/record";
import { MAX_DRAWING_LAYERS } from "../../limits";
import { PICTURE_WORK_END } from "../../memory";
import { POINT_BITS, SPARE_CELLS, addEdge } from "../../outline/coverage";
import { Action, EdgeRecord, RECORD_BITS, detailBytes } from "../records";
import { PAINTER_STATE } from "../regions";

/** Followed by a Stretch for each layer. */
@unmanaged
export class Canvas {
  width: i32;
  mostRows: i32;
  top: i32;
  rows: i32;
  cells: usize;
  /** The layers follow the canvas's own pixels. */
  pixels: usize;
  /** The cells that edges have touched. */
  left: i32;
  right: i32;
  firstRow: i32;
  endRow: i32;
}

/** The columns that a layer has. They are copied only when the canvas is about to change there. */
@unmanaged
export class Stretch {
  left: i32;
  right: i32;
}

export const CANVAS_BYTES: u32 = offsetof<Canvas>() + MAX_DRAWING_LAYERS * offsetof<Stretch>();
export const canvas = changetype<Canvas>(PAINTER_STATE);

export function stretchOf(layer: u32): Stretch {
  return elementAt<Stretch>(PAINTER_STATE + offsetof<Canvas>(), layer);
}

export function canvasRow(row: i32): usize {
  return canvas.pixels + row * canvas.width;
}

export function layerRow(layer: u32, row: i32): usize {
  return canvasRow((layer + 1) * canvas.mostRows + row);
}

/** It has the memory from `at` on. */
export function beginCanvas(at: usize, widthPx: i32, layerCount: i32): void {
  const cellBytes = (widthPx + SPARE_CELLS) * 2;
  canvas.width = widthPx;
  canvas.mostRows = ((PICTURE_WORK_END - at) as i32) / (cellBytes + widthPx * (1 + layerCount));
  canvas.cells = at;
  canvas.pixels = at + canvas.mostRows * cellBytes;
  canvas.top = canvas.rows = 0;
  memory.fill(at, 0, canvas.pixels - at);
  forgetEdges();
}

export function beginNextBand(heightPx: i32): void {
  canvas.top += canvas.rows;
  canvas.rows = min(canvas.mostRows, heightPx - canvas.top);
  memory.fill(canvas.pixels, 255, canvas.rows * canvas.width);
  memory.fill(changetype<usize>(stretchOf(0)), 0, MAX_DRAWING_LAYERS * offsetof<Stretch>());
}

export function forgetEdges(): void {
  canvas.left = canvas.firstRow = i32.MAX_VALUE;
  canvas.right = canvas.endRow = 0;
}

/** From the top down, in points from the band's corner. */
function addInBand(x: i32, y: i32, endX: i32, endY: i32, sign: i32): void {
  const bottom = min(endY, canvas.rows << POINT_BITS);
  const top = max(y, 0);
  const first = top == y ? x : x + (((((endX - x) as i64) * (top - y)) / (endY - y)) as i32);
  const last = bottom == endY ? endX : x + (((((endX - x) as i64) * (bottom - y)) / (endY - y)) as i32);
  addEdge(first, top, last - first, bottom - top, sign);
  canvas.left = min(canvas.left, min(first, last) >> POINT_BITS);
  canvas.right = max(canvas.right, (max(first, last) >> POINT_BITS) + SPARE_CELLS);
  canvas.firstRow = min(canvas.firstRow, top >> POINT_BITS);
  canvas.endRow = max(canvas.endRow, ((bottom - 1) >> POINT_BITS) + 1);
}

/** Adds the edges that reach the band. Returns where the first command that does so is, or `end`. */
export function addRecordedEdges(at: usize, end: usize): usize {
  const top = canvas.top << RECORD_BITS;
  const height = canvas.rows << RECORD_BITS;
  const shift = POINT_BITS - RECORD_BITS;
  for (; at < end; at += offsetof<EdgeRecord>()) {
    const edge = changetype<EdgeRecord>(at);
    const x: i32 = edge.x;
    const y = (edge.y as i32) - top;
    const endY = (edge.endY as i32) - top;
    if (max(y, endY) <= 0 || min(y, endY) >= height || y == endY) {
      if (x >= Action.First) at += detailBytes(x & Action.Kind);
      continue;
    }
    if (x >= Action.First) return at;
    const most = canvas.width << RECORD_BITS;
    const one = min(x, most) << shift;
    const other = min<i32>(edge.endX, most) << shift;
    addInBand(
      y < endY ? one : other,
      min(y, endY) << shift,
      y < endY ? other : one,
      max(y, endY) << shift,
      y < endY ? 1 : -1,
    );
  }
  return end;
}

function copyColumns(layer: u32, left: i32, right: i32): void {
  for (let row = 0; row < canvas.rows && left < right; row++)
    memory.copy(layerRow(layer, row) + left, canvasRow(row) + left, right - left);
}

/** Comes before any change to those columns of the canvas. */
export function keepInLayers(layerCount: u32, left: i32, right: i32): void {
  for (let layer: u32 = 0; layer < layerCount; layer++) {
    const kept = stretchOf(layer);
    if (kept.right == 0) kept.left = kept.right = left;
    copyColumns(layer, left, kept.left);
    copyColumns(layer, kept.right, right);
    kept.left = min(kept.left, left);
    kept.right = max(kept.right, right);
  }
}


@inline
export function mixGreys(under: i32, above: i32, share: i32): i32 {
  return under + (((above - under) * share + 128) >> 8);
}

/** `opacity` is the canvas's share of the mix. A Swap has none. */
export function mixWithLayer(layer: u32, opacity: i32, isSwap: bool): void {
  const kept = stretchOf(layer);
  for (let row = 0; row < canvas.rows; row++) {
    const distance = layerRow(layer, row) - canvasRow(row);
    for (let at = canvasRow(row) + kept.left, end = canvasRow(row) + kept.right; at < end; at++) {
      const grey: i32 = load<u8>(at);
      store<u8>(at, mixGreys(load<u8>(at + distance), grey, opacity));
      if (isSwap) store<u8>(at + distance, grey);
    }
  }
}

export function dropLayer(layer: u32): void {
  clear(stretchOf(layer));
}
