// Cuts a book's text into records, packed with PalmDOC's LZ77.

export const RECORD_BYTES = 4096;

const FARTHEST = 2047;
const [SHORTEST, LONGEST] = [3, 10];
const MOST_RAW_BYTES = 8;
const MOST_TRIES = 16;

/** Those that would be taken for codes. */
const needsRun = (byte = 0): boolean => (byte >= 1 && byte <= MOST_RAW_BYTES) || byte >= 0x80;

/** For each place, the last before it that starts with the same three bytes, or -1. */
function earlierPlaces(text: Buffer): Int16Array {
  const latest = new Map<number, number>();
  return new Int16Array(text.length).map((_, at) => {
    if (at + SHORTEST > text.length) return -1;
    const key = text.readUIntBE(at, SHORTEST);
    const earlier = latest.get(key) ?? -1;
    latest.set(key, at);
    return earlier;
  });
}

function bestMatch(text: Buffer, earlier: Int16Array, at: number): { distance: number; length: number } {
  let best = { distance: 0, length: 0 };
  let from = earlier[at] ?? -1;
  for (let tries = 0; tries < MOST_TRIES && from >= 0 && at - from <= FARTHEST; tries++, from = earlier[from] ?? -1) {
    let length = 0;
    while (length < LONGEST && from + length < at && text[from + length] === text[at + length]) length++;
    if (length > best.length) best = { distance: at - from, length };
  }
  return best;
}

function pack(text: Buffer): Buffer {
  const earlier = earlierPlaces(text);
  const codes: number[] = [];
  for (let at = 0, taken: number; at < text.length; at += taken) {
    const [byte = 0, next = 0] = [text[at], text[at + 1]];
    const { distance, length } = bestMatch(text, earlier, at);
    taken = 1;
    if (length >= SHORTEST) {
      codes.push(0x80 | (distance >> 5), ((distance << 3) & 0xff) | ((taken = length) - SHORTEST));
    } else if (byte === 0x20 && next >= 0x40 && next < 0x80) {
      codes.push(next | 0x80);
      taken = 2;
    } else if (needsRun(byte)) {
      while (taken < MOST_RAW_BYTES && needsRun(text[at + taken])) taken++;
      codes.push(taken, ...text.subarray(at, at + taken));
    } else {
      codes.push(byte);
    }
  }
  return Buffer.from(codes);
}

/** Each ends with the rest of a character that it cuts, and how many bytes that is. */
export function textRecords(text: Buffer): Buffer[] {
  return Array.from({ length: Math.ceil(text.length / RECORD_BYTES) }, (_, index) => {
    const end = (index + 1) * RECORD_BYTES;
    let count = 0;
    while (count < 3 && ((text[end + count] ?? 0) & 0xc0) === 0x80) count++;
    return Buffer.concat([
      pack(text.subarray(end - RECORD_BYTES, end)),
      text.subarray(end, end + count),
      Buffer.of(count),
    ]);
  });
}
