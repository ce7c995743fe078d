// The functions in the chip's ROM that the firmware may call.
import { crc32 } from "node:zlib";
import { hex, insist } from "../../cpu/fault.js";
import { RAM_START } from "../../firmware/budget.js";
import { FLASH_BLOCK_BYTES, FLASH_SECTOR_BYTES, type Flash } from "../flash.js";
import { type Chip, isInRam } from "./chip.js";

export const ROM = { start: 0x40000000, bytes: 0x2000 };

const CACHE_TOKEN = 0x77;
/** The flash's typical times. The first two, and a call's own cycles, are estimates. */
const [READ_US_A_BYTE, STATUS_US, PAGE_US, SECTOR_US, BLOCK_US] = [0.25, 10_000, 700, 45_000, 150_000];
const [CALL_CYCLES, ANALOG_WRITE_US] = [20, 5];
const FLASH_PAGE_BYTES = 256;

type RomFunctions = Record<number, (...args: number[]) => number | void>;

function span(ram: Buffer, address: number, bytes: number): Buffer {
  const start = address - RAM_START;
  insist(start >= 0 && start + bytes <= ram.length, "ROM was given a buffer that is not in RAM");
  return ram.subarray(start, start + bytes);
}

/** A flash whose status register protects it ignores writes, and the ROM does not notice. */
function flashFunctions({ circuit }: Chip, flash: Flash, ram: Buffer, isCacheOff: () => boolean): RomFunctions {
  const begin = (microseconds: number, ...aligned: number[]): void => {
    insist(isCacheOff(), "The flash was used with the cache on");
    insist(
      aligned.every((value) => value % 4 === 0),
      "The flash was used at an odd address or length",
    );
    circuit.clock.skip(microseconds);
  };
  const eraser = (bytes: number, microseconds: number) => (index: number) => {
    begin(microseconds);
    if (!flash.isProtected) flash.erase(index * bytes, bytes);
  };
  return {
    0x40000124: eraser(FLASH_BLOCK_BYTES, BLOCK_US),
    0x40000128: eraser(FLASH_SECTOR_BYTES, SECTOR_US),
    0x4000012c: (offset, words, bytes) => {
      begin(Math.ceil(bytes / FLASH_PAGE_BYTES) * PAGE_US, offset, words, bytes);
      if (!flash.isProtected) flash.program(offset, span(ram, words, bytes));
    },
    0x40000130: (offset, words, bytes) => {
      begin(bytes * READ_US_A_BYTE, offset, words, bytes);
      flash.bytes.copy(span(ram, words, bytes), 0, offset);
    },
    0x40000140: () => (begin(STATUS_US), flash.rewriteStatus()),
  };
}

/** Returns what makes a call: given its address, its arguments and where it returns to. */
export function romOf(
  chip: Chip,
  flash: Flash,
  ram: Buffer,
): (address: number, args: number[], caller: number) => number {
  const { clock } = chip.circuit;
  let isCacheOff = false;
  // As after a bootloader that had not told the ROM of the PLL.
  let assumedMegahertz = 20;
  const functions: RomFunctions = {
    ...flashFunctions(chip, flash, ram, () => isCacheOff),
    0x40000050: (microseconds) => clock.skip((microseconds * assumedMegahertz) / clock.megahertz),
    0x40000524: () => ((isCacheOff = true), CACHE_TOKEN),
    0x40000528: (token) => void (isCacheOff = token !== CACHE_TOKEN),
    0x40000588: (megahertz) => void (assumedMegahertz = megahertz),
    0x40000628: (seed, data, bytes) => crc32(span(ram, data, bytes), seed),
    0x40001960: (block, host, register, high, low, value) => {
      insist(host === 0, "An analog block was written through an unknown host");
      chip.analog.write(block, register, high, low, value);
      clock.skip(ANALOG_WRITE_US);
    },
  };
  return (address, args, caller) => {
    const called = functions[address];
    insist(called, `There is no known ROM function at ${hex(address)}`);
    clock.skip(CALL_CYCLES / clock.megahertz);
    const result = called(...args) ?? 0;
    insist(!isCacheOff || isInRam(caller), "Code ran from flash while its cache was off");
    return result;
  };
}
