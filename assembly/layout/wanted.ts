// The scaled pictures that the screen just composed lacks.
import { Fault } from "../base/faults";
import { NAME_SEED, hashExact, hashStep } from "../base/hash";
import { copy } from "../base/record";
import { ScaledPicture, findScaledPicture } from "../cache/scaled-pictures";
import { Picture, PictureFormat } from "../image/picture";
import { beginScaling } from "../scaling/job";
import { PictureView } from "../scaling/view";
import { addPicture } from "./display-list";
import { settings } from "./settings";

const MOST_WANTED: u32 = 6;
const LARGE_PICTURE_PIXELS: u32 = 250_000;
/** How long a drawing takes is not known beforehand, so only an ornament or a formula is waited for. */
const DRAWN_PIXEL_COST: u32 = 8;
const ORDER_BYTES: u32 = offsetof<ScaledPicture>() + offsetof<PictureView>() + offsetof<Picture>();

/** All that the scaling job needs to be told: these three records, one after another. */
@unmanaged
export class PictureOrder {
  get scaled(): ScaledPicture {
    return changetype<ScaledPicture>(this);
  }

  get view(): PictureView {
    return changetype<PictureView>(changetype<usize>(this) + offsetof<ScaledPicture>());
  }

  get picture(): Picture {
    return changetype<Picture>(changetype<usize>(this.view) + offsetof<PictureView>());
  }
}


@unmanaged
export class Wanted {
  count: u32;
}

export const wanted = changetype<Wanted>(memory.data(offsetof<Wanted>()));
/** The one after the last is the one being filled in. */
const orders = memory.data((MOST_WANTED + 1) * ORDER_BYTES);

function orderAt(index: u32): PictureOrder {
  return changetype<PictureOrder>(orders + index * ORDER_BYTES);
}

/** Whether any picture that is wanted has far too many pixels to be ready soon. */
export function wantsLargePicture(): bool {
  for (let index: u32 = 0; index < wanted.count; index++) {
    const picture = orderAt(index).picture;
    const scaled = orderAt(index).scaled;
    const isDrawing = picture.format == PictureFormat.Svg;
    const pixels = isDrawing
      ? (scaled.widthPx as u32) * scaled.heightPx * DRAWN_PIXEL_COST
      : (picture.widthPx as u32) * picture.heightPx;
    if (pixels > LARGE_PICTURE_PIXELS) return true;
  }
  return false;
}

/** The caller gives it a size and a view, and then calls `setOrder`. */
export function beginOrder(picture: Picture): PictureOrder {
  copy(orderAt(wanted.count).picture, picture);
  return orderAt(wanted.count);
}

/** Of the picture's file, its view, and all of the scaled picture but its key and offset. It is odd, and a cover's is even. */
function keyOf(order: PictureOrder): u32 {
  const seed = hashStep(hashStep(NAME_SEED, order.picture.source), order.picture.embeddedBytes);
  const size = changetype<usize>(order.scaled) + offsetof<ScaledPicture>("widthPx");
  return hashExact(seed, size, changetype<usize>(order.picture)) | 1;
}

/** Adds the picture to the display list; or a frame, if it has yet to be made. One that was trimmed is centred on its place. */
export function setOrder(order: PictureOrder, leftPx: i32, topPx: i32, description: u32): void {
  const scaled = order.scaled;
  scaled.shift = (leftPx & 7) as u16;
  scaled.planes = settings.planes as u16;
  scaled.offset = 0;
  const found = findScaledPicture((scaled.key = keyOf(order)));
  const shown = found.offset != 0 ? found : scaled;
  leftPx += ((scaled.widthPx as i32) - shown.widthPx) >> 1;
  topPx += ((scaled.heightPx as i32) - shown.heightPx) >> 1;
  addPicture(leftPx, topPx, shown, found.key != 0 ? description : 0, found.offset == 0 ? found.planes : Fault.None);
  if (found.key == 0 && wanted.count < MOST_WANTED) wanted.count++;
}

export function forgetWanted(): void {
  wanted.count = 0;
}

/** Takes the last one off the list, and begins it unless it has been made meanwhile. */
export function beginWanted(): void {
  const order = orderAt(--wanted.count);
  if (findScaledPicture(order.scaled.key).key == 0) beginScaling(order.picture, order.scaled, order.view);
}
