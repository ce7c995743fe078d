// A picture in a book: where its file is, and how large it is.
import { NONE } from "../base/record";

export const enum PictureFormat {
  None,
  Jpeg,
  Png,
  Gif,
  Webp,
  Svg,
  /** It is no file: its source is where its program is in File.Strings, or 0. */
  Formula,
}

export const enum Progress {
  Working,
  Done,
  /** The file is damaged, or of a kind that is not decoded. */
  Failed,
}

export const UPRIGHT: u8 = 1;
const FIRST_TRANSPOSED: u8 = 5;


@unmanaged
export class Picture {
  /** An entry of the archive; or, for a `data:` URL, the offset of its bytes in File.Strings. */
  source: u32;
  /** How many bytes those are, or NONE for an entry. With 0, an InlineDrawing is there. */
  embeddedBytes: u32;
  /** As the file stores it, before `orientation` is applied. */
  widthPx: u16;
  heightPx: u16;
  private formatByte: u8;
  /** Exif's number for how it must be turned and mirrored, from 1 to 8. From 5 on, its rows become columns. */
  orientation: u8;
  /** For a drawing, the width that it asks for in CSS pixels; u16.MAX_VALUE for as much as there is. */
  drawnWidthPx: u16;


  @inline get format(): PictureFormat {
    return this.formatByte;
  }


  @inline set format(format: PictureFormat) {
    this.formatByte = format as u8;
  }

  get uprightWidthPx(): u32 {
    return this.orientation >= FIRST_TRANSPOSED ? this.heightPx : this.widthPx;
  }

  get uprightHeightPx(): u32 {
    return this.orientation >= FIRST_TRANSPOSED ? this.widthPx : this.heightPx;
  }

  get ownWidthPx(): u32 {
    return this.format == PictureFormat.Svg ? this.drawnWidthPx : this.widthPx;
  }

  get isEntry(): bool {
    return this.embeddedBytes == NONE;
  }
}
