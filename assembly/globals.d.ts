/**
 * The hash of a name, equal to `hashName` of the same letters. tools/name-transform.ts puts the
 * number in at compile time, so no string reaches RAM.
 */
declare function nameOf(name: string): u32;
