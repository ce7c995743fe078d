// The draft that a picture's margins and tones are learnt from. A large JPEG has a quick one, of a pixel to each block. Any
// other costs as much as the picture itself, so its rows are kept on the card, and the picture is then made from those.
import {
  addPixels,
  chooseManner,
  cropBy,
  endRow,
  passRowsOn,
  rowOffset,
  scaleTo,
  scaling,
  setSourceSize,
  startRowsAt,
} from "../image/across";
import { Picture, PictureFormat, Progress } from "../image/picture";
import { MAX_PANEL_PX } from "../limits";
import { PICTURE_WORK } from "../memory";
import { readBytes } from "../store/blocks";
import { File } from "../store/card";
import { beginDecoding } from "./decoder";
import { PictureView } from "./view";

const BLOCK_PX: u32 = 8;
/** A kept row is read into the decoder's memory. */
const ROW: usize = PICTURE_WORK;

/** One that is to be trimmed has a quarter more, since it will then be enlarged. */
function keptWidthPx(picture: Picture, view: PictureView): u32 {
  return view.trimsMargins ? min<u32>(picture.widthPx, ((view.wholeWidthPx as u32) * 5) / 4) : view.wholeWidthPx;
}

export function beginDraft(picture: Picture, view: PictureView): bool {
  const isLarge = view.trimsMargins || (BLOCK_PX / 2) * view.wholeWidthPx > picture.widthPx;
  const isQuick = picture.format == PictureFormat.Jpeg && isLarge;
  const widthPx = min<u32>(
    max<u32>(isQuick ? picture.widthPx / BLOCK_PX : keptWidthPx(picture, view), 1),
    MAX_PANEL_PX,
  );
  cropBy(0, 0, 0, 0);
  chooseManner(!isQuick, isQuick || view.trimsMargins);
  return beginDecoding(picture, widthPx, max<u32>((widthPx * picture.heightPx) / picture.widthPx, 1));
}

/** As `beginDecoding`, straight after a draft that was kept. Returns where its rows start. */
export function beginKeptRows(widthPx: u32, heightPx: u32): u32 {
  const start = scaling.rowsStart;
  const end = rowOffset(scaling.endRow);
  const draftWidthPx = scaling.columns;
  scaleTo(widthPx, heightPx);
  passRowsOn();
  setSourceSize(draftWidthPx, scaling.sourceHeight, 1, scaling.pixelHeight);
  startRowsAt(end);
  return start;
}

export function stepKeptRows(start: u32): Progress {
  const index = scaling.rowCount + scaling.firstRow;
  readBytes(File.Rows, start + index * scaling.sourceWidth, ROW, scaling.sourceWidth);
  addPixels(ROW, ROW + scaling.sourceWidth);
  endRow(index);
  return index + 1 == scaling.endRow ? Progress.Done : Progress.Working;
}
