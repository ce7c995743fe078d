// Reads and writes the core's records, given their generated layouts.

const ACCESSORS = {
  bool: ["readUInt8", "writeUInt8"],
  u8: ["readUInt8", "writeUInt8"],
  i8: ["readInt8", "writeInt8"],
  u16: ["readUInt16LE", "writeUInt16LE"],
  i16: ["readInt16LE", "writeInt16LE"],
  u32: ["readUInt32LE", "writeUInt32LE"],
  usize: ["readUInt32LE", "writeUInt32LE"],
  i32: ["readInt32LE", "writeInt32LE"],
} as const;

export type FieldType = keyof typeof ACCESSORS | "u64";

export interface Layout<T> {
  bytes: number;
  fields: { [Name in keyof T]: readonly [offset: number, type: FieldType] };
}

type Fields = [name: string, place: readonly [number, FieldType]][];

const listedFields = new WeakMap<object, Fields>();

function fieldsOf<T>(layout: Layout<T>): Fields {
  const fields = listedFields.get(layout) ?? Object.entries(layout.fields);
  listedFields.set(layout, fields);
  return fields;
}

export function readRecord<T>(layout: Layout<T>, memory: Buffer, at: number): T {
  const record: Record<string, number | bigint> = {};
  for (const [name, [offset, type]] of fieldsOf(layout)) {
    record[name] = type === "u64" ? memory.readBigUInt64LE(at + offset) : memory[ACCESSORS[type][0]](at + offset);
  }
  return record as T;
}

/** Throws if a value does not fit its field. */
export function recordBytes<T>(layout: Layout<T>, record: T): Buffer {
  const bytes = Buffer.alloc(layout.bytes);
  for (const [name, [offset, type]] of fieldsOf(layout)) {
    const value = record[name as keyof T];
    if (type === "u64") bytes.writeBigUInt64LE(value as bigint, offset);
    else bytes[ACCESSORS[type][1]](value as number, offset);
  }
  return bytes;
}
