// Decodes JPEG a row of MCUs at a time. The scans of a progressive one are read side by side, each from its own place
// in the file, so a block is whole as soon as it is reached and no coefficient is ever stored.
import { clear } from "../../base/record";
import { Picture, Progress } from "../picture";
import { readBlock, readDc, skipBlock } from "./coefficients";
import { COEFFICIENTS, Colors, Component, componentAt, divideUp, frame } from "./frame";
import { beginIdct, drawBlock } from "./idct";
import { beginMarkers, stepMarkers } from "./markers";
import { pitchOf, planRows, rowCount, rowsInMcu, sendRow } from "./rows";
import { Scan, ScanComponent, beginUnit, hasEnded } from "./scan";

const enum Stage {
  Markers,
  /** For each row of MCUs: the scans that have several components, then those that have one, then its pixels. */
  Mcus,
  Blocks,
  Rows,
}


@unmanaged
class Decoder {
  stage: Stage;
  mcuRow: u32;
  component: u32;
  /** In MCUs, blocks or pixels, by the stage. */
  x: u32;
  y: u32;
}

const STEP_BLOCKS: u32 = 192;

const decoder = changetype<Decoder>(memory.data(offsetof<Decoder>()));

export function beginJpeg(): bool {
  clear(decoder);
  beginMarkers();
  beginIdct();
  return true;
}

function firstScan(): Scan {
  return changetype<Scan>(frame.firstScan);
}

function isScan(scan: Scan): bool {
  return changetype<usize>(scan) != 0;
}

function dcValueAt(component: Component, x: u32, y: u32): usize {
  return component.dcValues + (y * frame.mcusAcross * component.across + x) * 2;
}

function finishBlock(component: Component, x: u32, y: u32): void {
  const pitch = pitchOf(component);
  drawBlock(component.quantizer, component.plane + (y * pitch + x) * frame.side, pitch);
}

/** The DC value that stands for a block that is missing. YCCK's luma is that of the inks. */
function whiteOf(index: u32): i32 {
  const value = 1024 / max<i32>(load<u16>(componentAt(index).quantizer), 1) + 1;
  return frame.colors == Colors.Ycck && index == 0 ? -value : value;
}

/** What a scan that has run out gives for a block. A later scan than the first gives nothing, so the block is less sharp. */
function lostDc(scan: Scan, member: ScanComponent): i32 {
  return scan.first == 0 && !scan.isRefinement ? whiteOf(member.component) : 0;
}

function addBlock(scan: Scan, member: ScanComponent): void {
  if (scan.isSpent) store<i16>(COEFFICIENTS, lostDc(scan, member) + load<i16>(COEFFICIENTS));
  else readBlock(scan, member);
}

function readSharedBlock(scan: Scan, member: ScanComponent, x: u32, y: u32): void {
  const component = componentAt(member.component);
  if (frame.isProgressive) {
    const value = scan.isSpent ? lostDc(scan, member) : readDc(scan, member);
    if (component.isWanted) store<i16>(dcValueAt(component, x, y), value + load<i16>(dcValueAt(component, x, y)));
    return;
  }
  if (!component.isWanted) return skipBlock(scan, member);
  memory.fill(COEFFICIENTS, 0, 128);
  addBlock(scan, member);
  finishBlock(component, x, y);
}

function readMcu(scan: Scan): void {
  for (let index: u32 = 0; index < scan.memberCount; index++) {
    const component = componentAt(scan.member(index).component);
    for (let y: u32 = 0; y < component.down; y++) {
      for (let x: u32 = 0; x < component.across; x++)
        readSharedBlock(scan, scan.member(index), decoder.x * component.across + x, y);
    }
  }
}

function stepMcus(): void {
  for (let left = STEP_BLOCKS / 4; left > 0 && decoder.x < frame.mcusAcross; left--, decoder.x++) {
    for (let scan = firstScan(); isScan(scan); scan = changetype<Scan>(scan.next)) {
      if (scan.memberCount == 1) continue;
      beginUnit(scan);
      readMcu(scan);
    }
  }
  if (decoder.x < frame.mcusAcross) return;
  decoder.stage = Stage.Blocks;
  decoder.x = decoder.y = decoder.component = 0;
}

function readOwnBlock(component: Component): void {
  memory.fill(COEFFICIENTS, 0, 128);
  if (frame.isProgressive) store<i16>(COEFFICIENTS, load<i16>(dcValueAt(component, decoder.x, decoder.y)));
  for (let scan = firstScan(); isScan(scan); scan = changetype<Scan>(scan.next)) {
    if (scan.memberCount > 1 || scan.member(0).component != decoder.component) continue;
    beginUnit(scan);
    addBlock(scan, scan.member(0));
  }
  finishBlock(component, decoder.x, decoder.y);
}

/** A scan of one component has only the blocks that the picture reaches into. */
function stepBlocks(): void {
  const component = componentAt(decoder.component);
  const across = divideUp(frame.widthPx * component.across, 8 * frame.across);
  const down = divideUp(frame.heightPx * component.down, 8 * frame.down) - decoder.mcuRow * component.down;
  if (component.isWanted && !component.isInterleaved && decoder.y < min(down, component.down)) {
    for (let left = STEP_BLOCKS; left > 0 && decoder.x < across; left--, decoder.x++) readOwnBlock(component);
    if (decoder.x == across) decoder.y++;
    decoder.x %= across;
    return;
  }
  if (component.dcValues != 0)
    memory.fill(component.dcValues, 0, dcValueAt(component, 0, component.down) - component.dcValues);
  decoder.y = 0;
  if (++decoder.component == frame.componentCount) decoder.stage = Stage.Rows;
}

function stepRows(): Progress {
  if (decoder.mcuRow == 0 && hasEnded(firstScan())) return Progress.Failed;
  const index = decoder.mcuRow * rowsInMcu() + decoder.y;
  sendRow(decoder.y, index);
  if (++decoder.y == rowsInMcu()) {
    decoder.mcuRow++;
    decoder.stage = Stage.Mcus;
  }
  return index + 1 == rowCount() ? Progress.Done : Progress.Working;
}

function stepHeaders(picture: Picture): Progress {
  const progress = stepMarkers();
  if (progress != Progress.Done) return progress;
  decoder.stage = Stage.Mcus;
  const isAsMeasured = frame.widthPx == picture.widthPx && frame.heightPx == picture.heightPx;
  return isAsMeasured && isScan(firstScan()) && planRows() ? Progress.Working : Progress.Failed;
}

export function stepJpeg(picture: Picture): Progress {
  if (decoder.stage == Stage.Markers) return stepHeaders(picture);
  if (decoder.stage == Stage.Rows) return stepRows();
  if (decoder.stage == Stage.Mcus) stepMcus();
  else stepBlocks();
  return Progress.Working;
}
