// The functions in the chip's ROM that the firmware may call.
import { crc32 } from "node:zlib";
import { hex, insist } from "../../cpu/fault.js";
import { RAM_AS_CODE, RAM_START } from "../../firmware/budget.js";
import { type Flash, FLASH_SECTOR_BYTES } from "../flash.js";
import type { Clock } from "../parts/clock.js";
import type { Chip } from "./chip.js";

export const ROM = { start: 0x40000000, bytes: 0x2000 };

const CACHE_TOKEN = 0x77;
const [ANALOG_ADC, ANALOG_DIGITAL] = [0x69, 0x6d];

type RomFunction = (...args: number[]) => number | void;

/** Returns what makes a call: given its address, its arguments and where it returns to. */
export function romOf(
  chip: Chip,
  flash: Flash,
  ram: Buffer,
  clock: Clock,
): (address: number, args: number[], caller: number) => number {
  let isCacheOff = false;
  let isUnlocked = false;
  let assumedMegahertz = 80;
  const span = (address: number, bytes: number): Buffer => {
    insist(
      address >= RAM_START && address + bytes <= RAM_START + ram.length,
      "ROM was given a buffer that is not in RAM",
    );
    return ram.subarray(address - RAM_START, address - RAM_START + bytes);
  };
  const checkFlashCall = (isWrite: boolean, ...aligned: number[]): void => {
    insist(isCacheOff && (isUnlocked || !isWrite), "The flash was used with the cache on, or while locked");
    insist(
      aligned.every((value) => value % 4 === 0),
      "The flash was used at an odd address or length",
    );
  };
  const functions: Record<number, RomFunction> = {
    0x40000050: (microseconds) => clock.skip((microseconds * assumedMegahertz) / clock.megahertz),
    0x40000128: (sector) => (checkFlashCall(true), flash.erase(sector * FLASH_SECTOR_BYTES, FLASH_SECTOR_BYTES)),
    0x4000012c: (offset, words, bytes) => (
      checkFlashCall(true, offset, words, bytes),
      flash.program(offset, span(words, bytes))
    ),
    0x40000130: (offset, words, bytes) => (
      checkFlashCall(false, offset, words, bytes),
      void flash.bytes.copy(span(words, bytes), 0, offset)
    ),
    0x40000140: () => void (isUnlocked = true),
    0x400004d8: () => 0,
    0x40000524: () => ((isCacheOff = true), CACHE_TOKEN),
    0x40000528: (token) => void (isCacheOff = token !== CACHE_TOKEN),
    0x40000588: (megahertz) => void (assumedMegahertz = megahertz),
    0x40000628: (seed, data, bytes) => crc32(span(data, bytes), seed),
    0x40001960: (block, host, register, high, low, value) => {
      insist([ANALOG_ADC, ANALOG_DIGITAL].includes(block) && host === 0, "An unknown analog block was written");
      (block === ANALOG_ADC ? chip.writeAnalog : chip.writeVoltage)(register, high, low, value);
    },
  };
  return (address, args, caller) => {
    const called = functions[address];
    insist(called, `There is no known ROM function at ${hex(address)}`);
    const result = called(...args) ?? 0;
    insist(!isCacheOff || caller - RAM_AS_CODE - RAM_START < ram.length, "Code ran from flash while its cache was off");
    return result;
  };
}
