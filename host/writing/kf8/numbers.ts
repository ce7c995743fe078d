// How a Palm database writes numbers.

export const NULL_INDEX = 0xffffffff;

export function bigEndian(value: number, bytes = 4): Buffer {
  const buffer = Buffer.alloc(bytes);
  buffer.writeUIntBE(value, 0, bytes);
  return buffer;
}

export const words = (...values: number[]): Buffer => Buffer.concat(values.map((value) => bigEndian(value)));

/** Seven bits a byte, with the top bit set in the last. */
export function variable(value: number): Buffer {
  const bytes = [(value & 0x7f) | 0x80];
  while ((value >>>= 7) > 0) bytes.unshift(value & 0x7f);
  return Buffer.from(bytes);
}

export function aligned(...pieces: (Buffer | string)[]): Buffer {
  const bytes = Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
  return Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
}

/** So many bytes, with a word at each of these offsets and zeros elsewhere. */
export function withWords(bytes: number, fields: Record<number, number>, magic = "", magicOffset = 0): Buffer {
  const record = Buffer.alloc(bytes);
  record.write(magic, magicOffset, "latin1");
  for (const [offset, value] of Object.entries(fields)) record.writeUInt32BE(value, Number(offset));
  return record;
}

export const base32 = (value: number, digits: number): string => value.toString(32).toUpperCase().padStart(digits, "0");
