// Paints a compiled drawing a band at a time, and hands its rows on as a decoder would.
import { ONE, realOf } from "../../base/real";
import { clear } from "../../base/record";
import { endRow, passRowsOn, scaling, takeWindowAsSource } from "../../image/across";
import { Progress } from "../../image/picture";
import { pollInput } from "../../imports";
import { MAX_DRAWING_LAYERS, MAX_PANEL_PX } from "../../limits";
import { SCALED_ROW, SECTOR_BYTES } from "../../memory";
import { POINT_BITS, cellsOfRow, useCells } from "../../outline/coverage";
import { readBytes } from "../../store/blocks";
import { File, readDirect } from "../../store/card";
import {
  Action,
  Command,
  Compiled,
  Gradient,
  INDEX_SHIFT,
  Inset,
  LAYERS_SHIFT,
  RECORD_BITS,
  detailBytes,
} from "../records";
import {
  PAINTER_STATE,
  PAINTER_STATE_BYTES,
  PAINT_ROW,
  PAINT_SPACE,
  READ_RECORDS,
  READ_RECORDS_BYTES,
} from "../regions";
import {
  CANVAS_BYTES,
  addRecordedEdges,
  beginCanvas,
  beginNextBand,
  canvas,
  canvasRow,
  dropLayer,
  forgetEdges,
  keepInLayers,
  layerRow,
  mixGreys,
  mixWithLayer,
  stretchOf,
} from "./band";
import { fillGradientRow, fillRamp } from "./gradients";


@unmanaged
class Painter {
  /** The next to be looked at for this band. */
  sector: u32;
  /** How many of the band's rows have been handed on. */
  row: i32;
}

if (CANVAS_BYTES + offsetof<Painter>() > PAINTER_STATE_BYTES) ERROR("The painter does not fit");

const painter = changetype<Painter>(PAINTER_STATE + CANVAS_BYTES);
/** Stands for a picture that cannot be shown. */
const MISSING_GREY: u8 = 200;
const WHOLE: i32 = 1 << POINT_BITS;

export function beginPainting(compiled: Compiled): void {
  const indexBytes = compiled.end - compiled.indexStart;
  takeWindowAsSource();
  passRowsOn();
  readDirect(File.Pairs, compiled.indexStart, PAINT_SPACE, indexBytes);
  beginCanvas(PAINT_SPACE + ((indexBytes + 3) & ~3), scaling.columns, compiled.layerCount);
  beginNextBand(scaling.rows);
  clear(painter);
}

/**
 * Sums a row's cells into coverage, and leaves them clear. Between `left` and `right`, it paints by that coverage. The
 * paint is a grey and an opacity at every `stride` bytes; with a stride of 1, it is just greys.
 */
function paintRow(command: Command, row: i32, paint: usize, stride: i32, left: i32, right: i32): void {
  const cells = cellsOfRow(row);
  const pixels = canvasRow(row);
  const isEvenOdd = (command.action & Action.IsEvenOdd) != 0;
  const opacity = (command.opacity as i32) + (command.opacity >> 7);
  for (let x = canvas.left, end = canvas.right, sum = 0, share = 0; x < end; x++) {
    while (share == 0 && x + 2 < end && load<u32>(cells + x * 2) == 0) x += 2;
    const cell: i32 = load<i16>(cells + x * 2);
    if (cell != 0) {
      store<i16>(cells + x * 2, 0);
      sum = (sum + cell) as i16;
      const coverage = isEvenOdd ? WHOLE - abs((sum & (2 * WHOLE - 1)) - WHOLE) : min(abs(sum), WHOLE);
      share = (coverage * opacity) >> 8;
    }
    if (share == 0 || x < left || x >= right) continue;
    const at = paint + x * stride;
    const own = stride == 2 ? (share * ((load<u8>(at, 1) as i32) + 1)) >> 8 : share;
    store<u8>(pixels + x, mixGreys(load<u8>(pixels + x), load<u8>(at), own));
  }
}

function paintRows(command: Command, paint: usize, rowBytes: i32, left: i32, right: i32): void {
  for (let row = canvas.firstRow; row < canvas.endRow; row++)
    paintRow(command, row, paint + row * rowBytes, i32(rowBytes != 0), left, right);
}

function paintGradient(command: Command, right: i32): void {
  const gradient = changetype<Gradient>(command.details);
  const x = realOf(canvas.left) + ONE / 2;
  fillRamp(gradient);
  for (let row = canvas.firstRow; row < canvas.endRow; row++) {
    const y = realOf(canvas.top + row) + ONE / 2;
    fillGradientRow(gradient, gradient.xOf(x, y), gradient.yOf(x, y), canvas.left, right);
    paintRow(command, row, PAINT_ROW, 2, 0, right);
  }
}

function paintInset(command: Command, right: i32): void {
  const inset = changetype<Inset>(command.details);
  const columns = min<u32>(inset.columns, MAX_PANEL_PX);
  if (inset.offset == 0) {
    store<u8>(PAINT_ROW, MISSING_GREY);
    return paintRows(command, PAINT_ROW, 0, 0, inset.width != 0 && inset.height != 0 ? right : 0);
  }
  for (let row = canvas.firstRow; row < canvas.endRow; row++) {
    const y: u32 = canvas.top + row - inset.topPx;
    const isShown = y < (inset.rows as u32);
    const index = inset.d < 0 ? inset.rows - 1 - y : y;
    if (isShown) readBytes(File.Pairs, inset.offset + index * columns, PAINT_ROW, columns);
    const end = isShown ? min<i32>(inset.leftPx + columns, right) : 0;
    paintRow(command, row, PAINT_ROW - inset.leftPx, 1, inset.leftPx, end);
  }
}

function paint(command: Command, layerCount: u32): void {
  const right = min(canvas.right, canvas.width);
  const layer = min<u32>(command.grey, MAX_DRAWING_LAYERS - 1);
  if (canvas.left < right) keepInLayers(layerCount, canvas.left, right);
  if (command.kind == Action.Gradient) paintGradient(command, right);
  else if (command.kind == Action.Inset) paintInset(command, right);
  else if (command.kind == Action.Grey)
    paintRows(command, changetype<usize>(command) + offsetof<Command>("grey"), 0, 0, right);
  else paintRows(command, layerRow(layer, 0), canvas.width, stretchOf(layer).left, stretchOf(layer).right);
  forgetEdges();
}

function obey(command: Command, mostLayers: u32): void {
  const layerCount = min<u32>((command.action & Action.Layers) >> LAYERS_SHIFT, mostLayers);
  if (command.kind < Action.Swap) {
    if (canvas.endRow > 0) paint(command, layerCount);
  } else if (layerCount > 0) {
    if (command.kind != Action.Drop) mixWithLayer(layerCount - 1, command.opacity, command.kind == Action.Swap);
    if (command.kind != Action.Swap) dropLayer(layerCount - 1);
  }
}

/** The first sector from `sector` on that reaches the band, or that does not; or else `end`. */
function findSector(sector: u32, end: u32, reaches: bool): u32 {
  const first = canvas.top >> (INDEX_SHIFT - RECORD_BITS);
  const last = (canvas.top + canvas.rows - 1) >> (INDEX_SHIFT - RECORD_BITS);
  for (; sector < end; sector++) {
    const top = 255 - (load<u8>(sector * 2, PAINT_SPACE) as i32);
    if ((top <= last && (load<u8>(sector * 2, PAINT_SPACE + 1) as i32) >= first) == reaches) break;
  }
  return sector;
}

function paintSectors(compiled: Compiled): void {
  const first = findSector(painter.sector, compiled.sectorCount, true);
  painter.sector = findSector(first, min<u32>(first + READ_RECORDS_BYTES / SECTOR_BYTES, compiled.sectorCount), false);
  const end = READ_RECORDS + (painter.sector - first) * SECTOR_BYTES;
  readDirect(File.Pairs, compiled.start + first * SECTOR_BYTES, READ_RECORDS, end - READ_RECORDS);
  useCells(canvas.cells, canvas.width, canvas.rows);
  for (let at = READ_RECORDS; (at = addRecordedEdges(at, end)) < end; pollInput()) {
    const command = changetype<Command>(at);
    obey(command, compiled.layerCount);
    at = command.details + detailBytes(command.kind);
  }
}

/** Gives at most one row. */
export function stepPainting(compiled: Compiled): Progress {
  if (painter.sector < (compiled.sectorCount as u32)) {
    paintSectors(compiled);
    return Progress.Working;
  }
  memory.copy(SCALED_ROW, canvasRow(painter.row), canvas.width);
  endRow(canvas.top + painter.row);
  if (++painter.row < canvas.rows) return Progress.Working;
  clear(painter);
  beginNextBand(scaling.rows);
  return canvas.rows > 0 ? Progress.Working : Progress.Done;
}
