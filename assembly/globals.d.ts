/**
 * The hash of a name, equal to `hashName` of the same letters. tools/transform.ts puts the
 * number in at compile time, so no string reaches RAM.
 */
declare function nameOf(name: string): u32;

/**
 * Memory that is the calling function's own until it returns, as an array on the stack is in C. It starts as junk.
 * The size must be a constant. The build fails if the buffers that can be in use at once do not fit their region.
 */
declare function localBuffer(bytes: usize): usize;

/** As `localBuffer`, for one record. */
declare function localRecord<T>(): T;

/** As `nameOf`, for a tag of four letters as a font has it: a big-endian number. */
declare function tagOf(tag: string): u32;
