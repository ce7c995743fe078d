// The strip of the picture that is being drawn. Its pixels are at BAND, a plane at a time.

@unmanaged
export class Band {
  leftPx: i32;
  widthPx: i32;
  topPx: i32;
  rows: i32;
  rowBytes: i32;
  planes: i32;
}

export const band = changetype<Band>(memory.data(offsetof<Band>()));
