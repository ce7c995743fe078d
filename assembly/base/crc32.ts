// The CRC-32 of ZIP and PNG.
import { CRC_TABLE } from "../memory";

function fillTable(): void {
  for (let index: u32 = 0; index < 256; index++) {
    let value = index;
    for (let bit = 0; bit < 8; bit++) value = (value >> 1) ^ (value & 1 ? 0xedb88320 : 0);
    store<u32>(CRC_TABLE + index * 4, value);
  }
}


@inline
function shiftOut(crc: u32): u32 {
  return load<u32>((crc & 0xff) << 2, CRC_TABLE) ^ (crc >> 8);
}

/** Extends `crc`, which starts at 0, over more bytes. */
export function crc32(crc: u32, at: usize, end: usize): u32 {
  if (load<u32>(CRC_TABLE + 4) == 0) fillTable();
  crc = ~crc;
  for (const last = end - 8; at <= last; at += 8) {
    crc = shiftOut(shiftOut(shiftOut(shiftOut(crc ^ load<u32>(at)))));
    crc = shiftOut(shiftOut(shiftOut(shiftOut(crc ^ load<u32>(at, 4)))));
  }
  while (at < end) crc = shiftOut(crc ^ load<u8>(at++));
  return ~crc;
}
