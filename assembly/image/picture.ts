// A picture in a book: where its file is, and how large it is.
import { NONE } from "../base/record";

export const enum PictureFormat {
  None,
  Jpeg,
  Png,
  Gif,
}

export const enum Progress {
  Working,
  Done,
  /** The file is damaged, or of a kind that is not decoded. */
  Failed,
}


@unmanaged
export class Picture {
  /** An entry of the archive; or, for a `data:` URL, the offset of its bytes in File.Strings. */
  source: u32;
  /** How many bytes those are, or NONE for an entry. */
  embeddedBytes: u32;
  widthPx: u16;
  heightPx: u16;
  format: PictureFormat;

  get isEntry(): bool {
    return this.embeddedBytes == NONE;
  }
}
