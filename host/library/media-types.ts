// What kind of file something is.
import { filetypemime } from "magic-bytes.js";
import mime from "mime/lite";

export const XHTML = "application/xhtml+xml";
export const CSS = "text/css";
export const SVG = "image/svg+xml";
export const NCX = "application/x-dtbncx+xml";
export const SMIL = "application/smil+xml";
export const UNKNOWN = "application/octet-stream";

/** Where EPUB's names differ from the usual ones. */
const BY_ENDING = new Map([
  ["htm", XHTML],
  ["html", XHTML],
  ["ncx", NCX],
  ["js", "application/javascript"],
  ["m4a", "audio/mp4"],
  ["mp4", "video/mp4"],
]);

export function typeOfName(path: string): string {
  return BY_ENDING.get(path.replace(/.*\./s, "").toLowerCase()) ?? mime.getType(path) ?? UNKNOWN;
}

/** Only for a picture or a font, whose first bytes leave no doubt. */
export function typeOfBytes(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  if (start.startsWith("OTTO")) return "font/otf";
  if (start.startsWith("\0\x01\0\0\0") || start.startsWith("true\0")) return "font/ttf";
  // Two letters are not enough to go by, so a bitmap's reserved bytes count too.
  if (start.startsWith("BM") && start.slice(6, 10) !== "\0\0\0\0") return undefined;
  return filetypemime(bytes.subarray(0, 64)).find((type) =>
    /^(image\/(jpeg|png|gif|webp|bmp|tiff|avif)|font\/woff2?)$/.test(type),
  );
}

export function endingOf(mediaType: string): string {
  return mediaType === "image/jpeg"
    ? "jpg"
    : mediaType === "audio/mpeg"
      ? "mp3"
      : (mime.getExtension(mediaType) ?? "bin");
}

export const isPicture = (mediaType: string): boolean => mediaType.startsWith("image/");
export const isFont = (mediaType: string): boolean => /font|opentype/.test(mediaType);
