// A board's NOR flash: erasing sets a sector's bits, and programming can only clear them.
import { insist } from "../cpu/fault.js";

export const FLASH_SECTOR_BYTES = 0x1000;
export const FLASH_BLOCK_BYTES = 0x10000;
export const PARTITION_TABLE_AT = 0x8000;

/** The bootloader sets the flash's clock, from its own header. */
export type FlashMegahertz = 40 | 80;

export type PartitionRow = [type: number, subtype: number, offset: number, size: number];

/** The X4's: the maker's data, otadata, two app slots, and two more for data. */
export const STOCK_PARTITIONS: PartitionRow[] = [
  [1, 0x02, 0x9000, 0x5000],
  [1, 0x00, 0xe000, 0x2000],
  [0, 0x10, 0x10000, 0x640000],
  [0, 0x11, 0x650000, 0x640000],
  [1, 0x82, 0xc90000, 0x360000],
  [1, 0x03, 0xff0000, 0x10000],
];

export class Flash {
  readonly bytes = Buffer.alloc(16 * 1024 * 1024, 0xff);
  /** By its status register. ESP-IDF's bootloader lifts that. */
  isProtected = false;
  /** The register wears, and a power cut while it is written can leave the flash locked. */
  statusWriteCount = 0;

  constructor(partitions = STOCK_PARTITIONS) {
    partitions.forEach(([type, subtype, offset, size], index) => {
      const row = this.bytes.subarray(PARTITION_TABLE_AT + index * 32).fill(0, 0, 32);
      row.set([0xaa, 0x50, type, subtype]);
      row.writeUInt32LE(offset, 4);
      row.writeUInt32LE(size, 8);
    });
  }

  rewriteStatus(): void {
    this.isProtected = false;
    this.statusWriteCount++;
  }

  erase(offset: number, bytes: number): void {
    this.#checkWritable(offset, bytes);
    insist(offset % FLASH_SECTOR_BYTES === 0 && bytes % FLASH_SECTOR_BYTES === 0, "Flash is erased in whole sectors");
    this.bytes.fill(0xff, offset, offset + bytes);
  }

  program(offset: number, bytes: Uint8Array): void {
    this.#checkWritable(offset, bytes.length);
    bytes.forEach((byte, index) => (this.bytes[offset + index] = (this.bytes[offset + index] ?? 0) & byte));
  }

  #checkWritable(offset: number, bytes: number): void {
    insist(
      offset >= 0xe000 && offset + bytes <= this.bytes.length,
      "The bootloader, the partitions or the maker's data were written",
    );
  }
}
