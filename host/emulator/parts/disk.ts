// What an SD card stores.
import { closeSync, fstatSync, openSync, readSync, writeSync } from "node:fs";

export const SECTOR_BYTES = 512;

export interface Disk {
  readonly sectorCount: number;
  read(sector: number): Buffer;
  write(sector: number, bytes: Buffer): void;
}

export class ImageDisk implements Disk {
  readonly sectorCount: number;
  readonly descriptor: number;

  constructor(file: string) {
    this.descriptor = openSync(file, "r+");
    this.sectorCount = Math.floor(fstatSync(this.descriptor).size / SECTOR_BYTES);
  }

  read(sector: number): Buffer {
    const bytes = Buffer.allocUnsafe(SECTOR_BYTES);
    readSync(this.descriptor, bytes, 0, SECTOR_BYTES, sector * SECTOR_BYTES);
    return bytes;
  }

  write(sector: number, bytes: Buffer): void {
    writeSync(this.descriptor, bytes, 0, SECTOR_BYTES, sector * SECTOR_BYTES);
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
