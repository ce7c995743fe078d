// Builds PalmDOC and MOBI 6 files for tests.
import iconv from "iconv-lite";

const number = (value, bytes) => Buffer.from(value.toString(16).padStart(bytes * 2, "0"), "hex");

/** With every kind of code that the format has. */
function packLz77(bytes) {
  const codes = [];
  for (let at = 0; at < bytes.length;) {
    const from = (length) =>
      at + length <= bytes.length && at > 0 ? bytes.lastIndexOf(bytes.subarray(at, at + length), at - 1) : -1;
    const length = [10, 6, 3].find((tried) => from(tried) >= 0 && at - from(tried) < 2048);
    const isPaired = bytes[at] === 32 && bytes[at + 1] >= 0x40 && bytes[at + 1] < 0x80;
    if (length) codes.push(...number(0x8000 | ((at - from(length)) << 3) | (length - 3), 2));
    else if (isPaired) codes.push(bytes[at + 1] | 0x80);
    else codes.push(...(bytes[at] < 9 || bytes[at] >= 0x80 ? [1] : []), bytes[at]);
    at += length ?? (isPaired ? 2 : 1);
  }
  return Buffer.from(codes);
}

export function database(kind, records) {
  const header = Buffer.alloc(80 + records.length * 8);
  header.write("Database name");
  header.write(kind, 60);
  header.writeUInt16BE(records.length, 76);
  records.reduce(
    (offset, record, index) => (header.writeUInt32BE(offset, 78 + index * 8), offset + record.length),
    header.length,
  );
  return Buffer.concat([header, ...records]);
}

/** `lengthOf` gives each record's length. A character that one cuts is finished in its trailer, before one more entry. */
function textRecords(text, { isPacked = true, hasTrailers = false, lengthOf = () => 4096 }) {
  const records = [];
  for (let at = 0, end; at < text.length; at = end) {
    end = at + lengthOf(records.length);
    const cut = text.subarray(end, end + 3).findIndex((byte) => (byte & 0xc0) !== 0x80);
    const overlap = text.subarray(end, end + Math.max(cut, 0));
    const trailers = hasTrailers ? [overlap, Buffer.of(overlap.length, 0x3c, 0x3c, 0x83)] : [];
    records.push(Buffer.concat([isPacked ? packLz77(text.subarray(at, end)) : text.subarray(at, end), ...trailers]));
  }
  return records;
}

function palmHeader(text, records, { isPacked = true, encryption = 0 }) {
  return Buffer.concat([
    number(isPacked ? 2 : 1, 2),
    number(0, 2),
    number(text.length, 4),
    number(records.length, 2),
    number(4096, 2),
    number(encryption, 2),
    number(0, 2),
  ]);
}

export function palmDoc(text, options = {}) {
  const records = textRecords(text, options);
  return database("TEXtREAd", [palmHeader(text, records, options), ...records]);
}

/** `filepos="#name"` comes to point at the tag with `data-at="name"`. `extras` are EXTH's entries. */
export function mobi(markup, { encoding = "utf8", extras = [], pictures = [], ...options } = {}) {
  const encode = (text) => iconv.encode(text, encoding);
  const padded = markup.replace(/filepos="#(\w+)"/g, (_, name) => `filepos="#${name.padEnd(9)}"`);
  const offsetOf = (name) =>
    encode(padded.slice(0, padded.lastIndexOf("<", padded.indexOf(`data-at="${name}"`)))).length;
  const text = encode(
    padded.replace(/filepos="#(\w+) *"/g, (_, name) => `filepos="${String(offsetOf(name)).padStart(10, "0")}"`),
  );
  const records = textRecords(text, { hasTrailers: true, ...options });
  const entries = extras
    .map(([type, value]) => [type, typeof value === "number" ? number(value, 4) : encode(value)])
    .flatMap(([type, value]) => [number(type, 4), number(value.length + 8, 4), value]);
  const exth = Buffer.concat([
    Buffer.from("EXTH"),
    number(Buffer.concat(entries).length + 12, 4),
    number(extras.length, 4),
    ...entries,
  ]);
  const header = Buffer.alloc(232, 0xff);
  const fields = {
    4: 232,
    8: 2,
    12: encoding === "utf8" ? 65001 : 1252,
    20: 6,
    68: 248 + exth.length,
    72: 5,
    76: 7,
    92: records.length + 1,
    112: 0x40,
    224: 3,
  };
  header.write("MOBI");
  for (const [offset, value] of Object.entries(fields)) header.writeUInt32BE(value, Number(offset));
  return database("BOOKMOBI", [
    Buffer.concat([palmHeader(text, records, options), header, exth, Buffer.from("Tides\0\0")]),
    ...records,
    ...pictures,
  ]);
}
