// Turns the planes of a row of MCUs into rows of grey.
import { addPixels, endRow, passRowsOn, scaling, setSourceSize } from "../across";
import { input, lightnessOf } from "../input";
import { Colors, Component, MIXED, MIXED_PX, componentAt, divideUp, frame, freeBytes, take } from "./frame";

/** The decoded picture is at least this many tenths of the size wanted, so that averaging has something to work on. */
const SPARE_TENTHS: u32 = 12;
const COARSE_TENTHS: u32 = 9;

export function pitchOf(component: Component): u32 {
  return frame.mcusAcross * component.across * frame.side;
}

function planeBytes(component: Component): u32 {
  return pitchOf(component) * component.down * frame.side;
}

function dcBytes(component: Component): u32 {
  return frame.isProgressive ? frame.mcusAcross * component.across * component.down * 2 : 0;
}

function neededBytes(): u32 {
  let bytes: u32 = 0;
  for (let index: u32 = 0; index < frame.componentCount; index++) {
    if (componentAt(index).isWanted) bytes += planeBytes(componentAt(index)) + dcBytes(componentAt(index)) + 8;
  }
  return bytes;
}

/** The rows are as fine as the luma's, or if they are mixed, as the finest component's. */
function blocksAcross(): u32 {
  return frame.colors == Colors.Luma ? componentAt(0).across : frame.across;
}

export function rowsInMcu(): u32 {
  return (frame.colors == Colors.Luma ? componentAt(0).down : frame.down) * frame.side;
}

function takeScale(): void {
  setSourceSize(
    frame.widthPx * blocksAcross() * frame.side,
    frame.heightPx * rowsInMcu(),
    8 * frame.across,
    8 * frame.down,
  );
}

function smallerSide(): u32 {
  return min<u32>(frame.side - 1, 4);
}

/** Whether the next smaller side would do. */
function hasPixelsToSpare(): bool {
  takeScale();
  const tenths = ((scaling.isCoarse ? COARSE_TENTHS : SPARE_TENTHS) * frame.side) / smallerSide();
  const isWide = scaling.sourceWidth * 10 >= scaling.pixelWidth * scaling.widthPx * tenths;
  return isWide && scaling.sourceHeight * 10 >= scaling.pixelHeight * scaling.heightPx * tenths;
}

/** Chooses the size to decode at. Returns false if there is too little memory for that, or for the smallest once the input is whole. */
export function planRows(): bool {
  for (frame.side = 8; frame.side > 1 && (hasPixelsToSpare() || (neededBytes() > freeBytes() && !input.isPartial));)
    frame.side = smallerSide();
  if (neededBytes() > freeBytes()) return false;
  // A refinement depends on which of all the coefficients are zero.
  frame.lastWanted = frame.isProgressive || frame.side == 8 ? 63 : 2 * frame.side * (frame.side - 1);
  takeScale();
  for (let index: u32 = 0; index < frame.componentCount; index++) {
    const component = componentAt(index);
    if (component.isWanted) component.plane = take(planeBytes(component));
    if (component.isWanted && frame.isProgressive) component.dcValues = take(dcBytes(component));
  }
  passRowsOn();
  return true;
}

export function rowCount(): u32 {
  return divideUp(scaling.sourceHeight, scaling.pixelHeight);
}

function sample(index: u32, x: u32, y: u32): u32 {
  const component = componentAt(index);
  return load<u8>(
    component.plane + ((y * component.down) / frame.down) * pitchOf(component) + (x * component.across) / frame.across,
  );
}

/** Adobe stores inks inverted, so that 255 is none; and YCCK's luma is that of the inks themselves. */
function mix(x: u32, y: u32): u32 {
  const grey =
    frame.colors == Colors.Ycck
      ? 255 - sample(0, x, y)
      : lightnessOf(sample(0, x, y), sample(1, x, y), sample(2, x, y));
  return frame.colors == Colors.Rgb ? grey : (grey * sample(3, x, y) + 127) / 255;
}

/** `y` is in the row of MCUs, and `index` in the picture. */
export function sendRow(y: u32, index: u32): void {
  const widthPx = divideUp(scaling.sourceWidth, scaling.pixelWidth);
  const luma = componentAt(0).plane + y * pitchOf(componentAt(0));
  if (frame.colors == Colors.Luma) addPixels(luma, luma + widthPx);
  for (let x: u32 = 0; frame.colors != Colors.Luma && x < widthPx;) {
    let into = MIXED;
    for (; x < widthPx && into < MIXED + MIXED_PX; x++) store<u8>(into++, mix(x, y));
    addPixels(MIXED, into);
  }
  endRow(index);
}
