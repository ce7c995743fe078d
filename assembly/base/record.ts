// Whole-record operations on @unmanaged classes.

/** Stands for "no index" and "no offset". */
export const NONE: u32 = 0xffffffff;


@inline
export function clear<T>(record: T): void {
  memory.fill(changetype<usize>(record), 0, offsetof<T>());
}


@inline
export function copy<T>(into: T, from: T): void {
  memory.copy(changetype<usize>(into), changetype<usize>(from), offsetof<T>());
}


@inline
export function elementAt<T>(table: usize, index: u32): T {
  return changetype<T>(table + index * offsetof<T>());
}
