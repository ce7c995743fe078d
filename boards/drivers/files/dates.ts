// The time that files are dated with, in FAT's form: the date in the high half, and the time of day in the low.

const FIRST_YEAR: u32 = 1980;
/** For a board that has not been told the time: 1 January 2026. */
const USUAL: u32 = ((2026 - FIRST_YEAR) << 25) | (1 << 21) | (1 << 16);

const known = memory.data(4);

export function fileTime(): u32 {
  return load<u32>(known) != 0 ? load<u32>(known) : USUAL;
}

/** Returns false, and changes nothing, for what is no time. */
export function setFileTime(time: u32): bool {
  const isDate = ((time >> 21) & 15) - 1 < 12 && ((time >> 16) & 31) != 0;
  const isTime = isDate && ((time >> 11) & 31) < 24 && ((time >> 5) & 63) < 60 && (time & 31) < 30;
  if (isTime) store<u32>(known, time);
  return isTime;
}
