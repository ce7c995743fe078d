// Makes rows of the picture in `input`, whatever its format. A drawing is compiled, has the pictures in it decoded, and
// is then painted.
import { Fault } from "../base/faults";
import { NONE } from "../base/record";
import { beginPainting, stepPainting } from "../drawing/paint/painter";
import { Compiled, MOST_WINDOW_ROWS } from "../drawing/records";
import { beginCompiling, stepCompiling } from "../drawing/svg/compile";
import { scaleTo, scaling } from "../image/across";
import { input, notePictureFault, useInput } from "../image/input";
import { Picture, PictureFormat, Progress } from "../image/picture";
import { InlineDrawing } from "../image/svg";
import { MAX_DRAWING_BYTES } from "../limits";
import { Phase, isCurrent } from "../store/arena";
import { readRecord } from "../store/blocks";
import { File } from "../store/card";
import { beginInsets, stepInsets } from "./insets";
import { beginRaster, stepRaster } from "./rasters";

const enum Stage {
  Compiling,
  DecodingInsets,
  Painting,
}


@unmanaged
class Drawing extends Compiled {
  /** The entry that its links start from, or NONE. */
  base: u32;
  stage: Stage;
}

const drawing = changetype<Drawing>(memory.data(offsetof<Drawing>()));

/** A drawing that is part of a chapter is read as one range, from the start of its library. */
function beginInlineDrawing(offset: u32): void {
  const header = localRecord<InlineDrawing>();
  drawing.base = readRecord(File.Strings, offset, header).base;
  const end = offset + offsetof<InlineDrawing>() + header.bytes;
  const first = header.library != 0 ? header.library : offset;
  const libraryEnd = first != offset ? offsetof<InlineDrawing>() + readRecord(File.Strings, first, header).bytes : 0;
  useInput(File.Strings, first, end - first);
  beginCompiling(drawing, libraryEnd, offset - first + offsetof<InlineDrawing>());
}

function beginDrawing(picture: Picture): bool {
  drawing.stage = Stage.Compiling;
  drawing.base = picture.isEntry ? picture.source : NONE;
  if (picture.embeddedBytes == 0) beginInlineDrawing(picture.source);
  else beginCompiling(drawing, 0, 0);
  if (input.bytes > MAX_DRAWING_BYTES) notePictureFault(Fault.DrawingTooComplex);
  return input.bytes <= MAX_DRAWING_BYTES && scaling.rows <= MOST_WINDOW_ROWS;
}

function stepDrawing(): Progress {
  if (drawing.stage == Stage.Painting) return stepPainting(drawing);
  const progress = drawing.stage == Stage.Compiling ? stepCompiling() : stepInsets();
  if (progress != Progress.Done) return progress;
  if (++drawing.stage == Stage.DecodingInsets) beginInsets(drawing, drawing.base);
  else beginPainting(drawing);
  return Progress.Working;
}

export function beginDecoding(picture: Picture, widthPx: u32, heightPx: u32): bool {
  if (picture.format != PictureFormat.Svg) return beginRaster(picture, widthPx, heightPx);
  scaleTo(widthPx, heightPx);
  return beginDrawing(picture);
}

export function stepDecoding(picture: Picture): Progress {
  assert(isCurrent(Phase.Picture));
  return picture.format == PictureFormat.Svg ? stepDrawing() : stepRaster(picture);
}

/** Whether the rows that are being scaled are those of a picture inside the one that is wanted. */
export function isDecodingInset(picture: Picture): bool {
  return picture.format == PictureFormat.Svg && drawing.stage == Stage.DecodingInsets;
}
