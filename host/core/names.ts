// The hash by which the core knows a name (FNV-1a, as in assembly/base/hash.ts).

/** A `hashStep` for each. */
export function hashNumbers(values: Iterable<number>): number {
  let hash = 0x811c9dc5;
  for (const value of values) hash = Math.imul(hash ^ value, 0x01000193);
  return hash >>> 0;
}

export function hashExact(name: string): number {
  return hashNumbers(Buffer.from(name));
}

/** Ignores ASCII case. */
export function hashName(name: string): number {
  return hashExact(name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()));
}

/** Four letters as a big-endian number, as in a font. */
export function tagOf(tag: string): number {
  return Buffer.from(tag, "latin1").readUInt32BE();
}
