// Lays an app out for the CPU. Flash is read-only, and of RAM only the bytes that the firmware owns up to can be written.
import { Access, type Cpu, PAGE_BYTES } from "../cpu/cpu.js";
import { insist } from "../cpu/fault.js";
import { RAM_AS_CODE, RAM_BUDGET_BYTES, RAM_START } from "../firmware/budget.js";
import type { Landmarks } from "../firmware/image.js";
import { type App, FLASH_PAGE_BYTES, type LoadedSegment } from "./bootloader.js";
import { ROM } from "./chip/rom.js";
import type { Flash } from "./flash.js";

/** What RAM holds at power-on, by which untouched bytes are known. */
export const RAM_NOISE = 0xa5;
export const RAM_PAGES_BYTES = Math.ceil(RAM_BUDGET_BYTES / PAGE_BYTES) * PAGE_BYTES;

const roundUp = (bytes: number, unit: number): number => Math.ceil(bytes / unit) * unit;

/** Code and constants share the one table of pages. */
function mapFlash(
  cpu: Cpu,
  flash: Flash,
  { address, offset, bytes }: LoadedSegment,
  access: Access,
  pages: (number | undefined)[],
): void {
  const lead = address % FLASH_PAGE_BYTES;
  const length = roundUp(lead + bytes, FLASH_PAGE_BYTES);
  for (let at = 0; at < length; at += FLASH_PAGE_BYTES) {
    const entry = ((address + at) >>> 16) & 0x7f;
    insist(pages[entry] === undefined, "The code and the constants share a page of addresses");
    pages[entry] = (offset - lead + at) / FLASH_PAGE_BYTES;
  }
  cpu.map(address - lead, flash.bytes.subarray(offset - lead, offset - lead + length), access);
}

/** Returns the table of flash pages. */
export function mapApp(cpu: Cpu, flash: Flash, ram: Buffer, app: App, { ramBytes }: Landmarks): (number | undefined)[] {
  const pages = new Array<number | undefined>(128).fill(undefined);
  insist(ramBytes < RAM_BUDGET_BYTES, "The firmware is over its budget of RAM");
  mapFlash(cpu, flash, app.constants, Access.Read, pages);
  mapFlash(cpu, flash, app.code, Access.Run, pages);
  cpu.mapRam(RAM_START, ram, ramBytes);
  // ROM is only ever jumped to, and never run.
  cpu.map(ROM.start, Buffer.alloc(ROM.bytes), Access.Run);
  for (const { address, offset, bytes } of app.inRam) {
    const isCode = address >= RAM_START + RAM_AS_CODE;
    const at = address - RAM_START - (isCode ? RAM_AS_CODE : 0);
    insist(at + bytes <= ramBytes, "The firmware loads more RAM than it owns up to");
    flash.bytes.copy(ram, at, offset, offset + bytes);
    const start = at - (at % PAGE_BYTES);
    // Unicorn cannot show the same memory twice, so code gets a copy.
    if (isCode)
      cpu.map(
        RAM_START + RAM_AS_CODE + start,
        Buffer.from(ram.subarray(start, roundUp(at + bytes, PAGE_BYTES))),
        Access.Run,
      );
  }
  return pages;
}

/** How deep each stack has ever been. The native one grows down, and wasm3's up. */
export function stackMarks(ram: Buffer, marks: Landmarks): { nativeBytes: number; valueBytes: number } {
  const isTouched = (byte: number): boolean => byte !== RAM_NOISE;
  const stack = (start: number, bytes: number): Buffer => ram.subarray(start - RAM_START, start - RAM_START + bytes);
  return {
    nativeBytes: marks.nativeStackBytes - stack(marks.nativeStack, marks.nativeStackBytes).findIndex(isTouched),
    valueBytes: stack(marks.valueStack, marks.valueStackBytes).findLastIndex(isTouched) + 1,
  };
}
