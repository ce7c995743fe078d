// The hash by which the core knows a name (FNV-1a, as in assembly/base/hash.ts).

export function hashExact(name: string): number {
  let hash = 0x811c9dc5;
  for (const byte of Buffer.from(name)) hash = Math.imul(hash ^ byte, 0x01000193);
  return hash >>> 0;
}

/** Ignores ASCII case. */
export function hashName(name: string): number {
  return hashExact(name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()));
}
