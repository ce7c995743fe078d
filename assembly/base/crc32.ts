// The CRC-32 of ZIP and PNG.
import { CRC_TABLE } from "../memory";

function fillTable(): void {
  for (let index: u32 = 0; index < 256; index++) {
    let value = index;
    for (let bit = 0; bit < 8; bit++) value = (value >> 1) ^ (value & 1 ? 0xedb88320 : 0);
    store<u32>(CRC_TABLE + index * 4, value);
  }
}

/** Extends `crc`, which starts at 0, over more bytes. */
export function crc32(crc: u32, at: usize, end: usize): u32 {
  if (load<u32>(CRC_TABLE + 4) == 0) fillTable();
  crc = ~crc;
  while (at < end) crc = (crc >> 8) ^ load<u32>(((crc ^ load<u8>(at++)) & 0xff) << 2, CRC_TABLE);
  return ~crc;
}
