// PalmDOC's compression. Each record stands alone.
import { Char } from "../../base/ascii";

/** Returns where the output ends, which is at the damage if there is any. It may write 10 bytes past `limit`. */
export function expandLz77(at: usize, end: usize, start: usize, limit: usize): usize {
  let out = start;
  while (at < end && out < limit) {
    const byte: u32 = load<u8>(at++);
    if (byte >= 0xc0) {
      store<u16>(out, Char.Space | ((byte ^ 0x80) << 8));
      out += 2;
    } else if (byte >= 0x80) {
      const pair = (byte << 8) | load<u8>(at++);
      const distance = (pair >> 3) & 0x7ff;
      const stop = out + (pair & 7) + 3;
      if (distance - 1 >= out - start) break;
      // A copy that overlaps itself repeats, so it must go byte by byte.
      if (distance < 10) while (out < stop) store<u8>(out, load<u8>(out++ - distance));
      else {
        store<u64>(out, load<u64>(out - distance));
        store<u16>(out, load<u16>(out - distance, 8), 8);
      }
      out = stop;
    } else if (byte - 1 < 8) {
      store<u64>(out, load<u64>(at));
      out += byte;
      at += byte;
    } else {
      store<u8>(out++, byte);
    }
  }
  return min(out, limit);
}
