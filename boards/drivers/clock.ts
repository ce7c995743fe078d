// The date and time, which files are stamped with. A DS3231 keeps them, if there is one. Times are in FAT's form.
import { HAS_I2C_DEVICES } from "./board";
import { i2cRead, i2cWrite } from "./chip";
import { setFileTime } from "./files/dates";

const TIME: u32 = 0x6800;
const STATUS: u32 = 0x680f;
const HAS_STOPPED: u32 = 0x80;

/** Its registers, in decimal digits. */
const enum Part {
  Seconds,
  Minutes,
  Hours,
  Weekday,
  Day,
  Month,
  Year,
  Count,
}

const TWELVE_HOURS: u32 = 0x40;
const AFTERNOON: u32 = 0x20;
/** From FAT's first year to the clock's. */
const YEARS_APART: u32 = 20;

function fromDigits(at: usize, mask: u32): u32 {
  const digits = (load<u8>(at) as u32) & mask;
  return (digits >> 4) * 10 + (digits & 15);
}

function putDigits(at: usize, value: u32): void {
  store<u8>(at, ((value / 10) << 4) | (value % 10));
}

function hoursAt(at: usize): u32 {
  const bits: u32 = load<u8>(at);
  return bits & TWELVE_HOURS ? (fromDigits(at, 0x1f) % 12) + (bits & AFTERNOON ? 12 : 0) : fromDigits(at, 0x3f);
}

/** To be called every second or so. */
export function followClock(): void {
  if (!HAS_I2C_DEVICES) return;
  const parts = localBuffer(8);
  if (!i2cRead(STATUS, parts, 1) || load<u8>(parts) & HAS_STOPPED || !i2cRead(TIME, parts, Part.Count)) return;
  const year = fromDigits(parts + Part.Year, 0xff) + YEARS_APART;
  const date = (year << 9) | (fromDigits(parts + Part.Month, 0x1f) << 5) | fromDigits(parts + Part.Day, 0x3f);
  const minutes = (hoursAt(parts + Part.Hours) << 6) | fromDigits(parts + Part.Minutes, 0x7f);
  setFileTime((date << 16) | (minutes << 5) | (fromDigits(parts + Part.Seconds, 0x7f) / 2));
}

/** Nothing here needs the weekday, which is left as it is. */
export function setClock(time: u32): void {
  if (!setFileTime(time) || !HAS_I2C_DEVICES || (time >> 25) - YEARS_APART > 99) return;
  const parts = localBuffer(8);
  if (!i2cRead(TIME, parts, Part.Count)) return;
  putDigits(parts + Part.Seconds, (time & 31) * 2);
  putDigits(parts + Part.Minutes, (time >> 5) & 63);
  putDigits(parts + Part.Hours, (time >> 11) & 31);
  putDigits(parts + Part.Day, (time >> 16) & 31);
  putDigits(parts + Part.Month, (time >> 21) & 15);
  putDigits(parts + Part.Year, (time >> 25) - YEARS_APART);
  if (!i2cWrite(TIME, parts, Part.Count) || !i2cRead(STATUS, parts, 1)) return;
  store<u8>(parts, load<u8>(parts) & ~HAS_STOPPED);
  i2cWrite(STATUS, parts, 1);
}
