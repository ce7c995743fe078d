// Redraws pictures with sharp: smaller for a board, or in a format that readers know.
import type { Sharp } from "sharp";
import { errorMessage } from "../errors.js";
import { SVG, isPicture } from "../library/media-types.js";
import type { Item, Publication } from "./publication.js";

export interface Panel {
  widthPx: number;
  heightPx: number;
}

const KNOWN_EVERYWHERE = /^image\/(jpeg|png|gif)$/;
const JPEG_QUALITY = 80;

/** A wide picture may be read with the page turned, so the longer side of each is matched. */
async function fitted(picture: Sharp, { widthPx, heightPx }: Panel): Promise<Sharp> {
  const { width, height } = (await picture.metadata()).autoOrient;
  const [long, short] = [Math.max(widthPx, heightPx), Math.min(widthPx, heightPx)];
  const box = width > height ? { width: long, height: short } : { width: short, height: long };
  return picture
    .resize({ ...box, fit: "inside", withoutEnlargement: true })
    .flatten({ background: "white" })
    .toColourspace("b-w");
}

/** sharp does not read the bitmaps that old Mobipocket books have. */
async function decoded(bytes: Uint8Array, mediaType: string): Promise<Sharp> {
  const { default: sharp } = await import("sharp");
  if (mediaType !== "image/bmp") return sharp(bytes, { autoOrient: true, failOn: "error" });
  const { data, width, height } = (await import("bmp-ts")).decode(Buffer.from(bytes), { toRGBA: true });
  const opaque = data.map((value, at) => (at % 4 === 3 ? 255 : value));
  return sharp(opaque, { raw: { width, height: Math.abs(height), channels: 4 } });
}

async function redraw(item: Item, bytes: Uint8Array, mayStay: RegExp, panel?: Panel): Promise<void> {
  const source = await decoded(bytes, item.mediaType);
  const isPhoto = !/png|gif/.test(item.mediaType) && !(await source.metadata()).hasAlpha;
  const picture = panel ? await fitted(source, panel) : source;
  const drawn = await (
    isPhoto ? picture.jpeg({ quality: JPEG_QUALITY }) : picture.png({ compressionLevel: 9 })
  ).toBuffer();
  if (mayStay.test(item.mediaType) && drawn.length >= bytes.length) return;
  Object.assign(item, { bytes: drawn, mediaType: isPhoto ? "image/jpeg" : "image/png", fallback: undefined });
}

/** Without a panel, only those in other formats are touched. With one, a WebP that would grow stays, if the format `takesWebp`. */
export async function redrawPictures(
  { items, warnings }: Publication,
  panel?: Panel,
  takesWebp = false,
): Promise<void> {
  const mayStay = panel && takesWebp ? /^image\/(jpeg|png|gif|webp)$/ : KNOWN_EVERYWHERE;
  for (const item of items) {
    const { bytes, mediaType, path } = item;
    if (!bytes || !isPicture(mediaType) || mediaType === SVG || (!panel && KNOWN_EVERYWHERE.test(mediaType))) continue;
    await redraw(item, bytes, mayStay, panel).catch((error: unknown) =>
      warnings.push(
        `${path}: The picture cannot be redrawn, and is kept as it is (${errorMessage(error).split("\n")[0]}).`,
      ),
    );
  }
}
