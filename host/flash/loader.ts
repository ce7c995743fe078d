// A board's flash, reached through the chip's serial loader. Every read and write is checked by its MD5.
import { md5 as md5Bytes } from "@noble/hashes/legacy";
import { bytesToHex } from "@noble/hashes/utils";
import type { ESPLoader, FlashSizeValues } from "esptool-js";
import { OctavoError } from "../errors.js";
import { BAUD_RATE, type Cable, troubleOn } from "./cable.js";
import { withDeadline } from "./deadline.js";

export type OnProgress = (share: number) => void;

export interface BoardFlash {
  mac: string;
  sizeBytes: number;
  read(offset: number, bytes: number, onProgress?: OnProgress): Promise<Buffer>;
  /** Erases the sectors first. */
  write(offset: number, bytes: Buffer, onProgress?: OnProgress): Promise<void>;
  restart(): Promise<void>;
}

const CHIP = "ESP32-C3";
const CHUNK_BYTES = 0x10000;
/** The register of the pads that are held, and the bit of the X4's battery latch there. */
const [PAD_HOLDS, LATCH_HOLD] = [0x600080d4, 1 << 13];
/** How long the board may go without any progress. Erasing for one packet of a write can take many seconds. */
const PATIENCE_MS = 60_000;
const SILENT = { clean: (): void => {}, write: (): void => {}, writeLine: (): void => {} };

const md5 = (bytes: Uint8Array): string => bytesToHex(md5Bytes(bytes));

/** Reading is slow so the hash is asked for first: the chunk may be blank, or `known` from earlier. */
async function readChunk(loader: ESPLoader, offset: number, chunk: Buffer, known: Map<string, Buffer>): Promise<void> {
  const hash = await loader.flashMd5sum(offset, chunk.length);
  known.get(hash)?.copy(chunk);
  for (let tries = 0; md5(chunk) !== hash; tries++) {
    if (tries === 3) throw new Error("what was read does not match the flash");
    chunk.set(await loader.readFlash(offset, chunk.length));
    // The loader ends with a packet of its own hash.
    await loader.transport.read(loader.DEFAULT_TIMEOUT);
  }
  known.set(hash, Buffer.from(chunk));
}

async function read(
  loader: ESPLoader,
  offset: number,
  bytes: number,
  known: Map<string, Buffer>,
  onProgress: OnProgress,
): Promise<Buffer> {
  const all = Buffer.alloc(bytes, 0xff);
  for (let at = 0; at < bytes; at += CHUNK_BYTES) {
    onProgress(at / bytes);
    await readChunk(loader, offset + at, all.subarray(at, at + CHUNK_BYTES), known);
  }
  return all;
}

async function write(loader: ESPLoader, address: number, data: Buffer, onProgress: OnProgress): Promise<void> {
  const keep = { flashSize: "keep", flashMode: "keep", flashFreq: "keep", eraseAll: false } as const;
  const reportProgress = (_: number, sent: number, total: number): void => onProgress(sent / total);
  await loader.writeFlash({ fileArray: [{ address, data }], ...keep, compress: true, reportProgress });
  if ((await loader.flashMd5sum(address, data.length)) !== md5(data))
    throw new Error("what was written does not verify");
}

async function checkChip(loader: ESPLoader): Promise<void> {
  await loader.detectChip();
  if (loader.chip.CHIP_NAME !== CHIP)
    throw new OctavoError(`This chip is an ${loader.chip.CHIP_NAME}, not an ${CHIP}.`);
  const { parsedFlags, flashCryptCnt } = await loader.getSecurityInfo();
  // An odd count of bits turns encryption on.
  const isEncrypted = flashCryptCnt.toString(2).replaceAll("0", "").length % 2 === 1;
  if (parsedFlags.SECURE_BOOT_EN || parsedFlags.SECURE_DOWNLOAD_ENABLE || isEncrypted) {
    throw new OctavoError("This board is locked by secure boot or flash encryption, and would not start Octavo.");
  }
}

/** The ROM does not stop the watchdogs while it is on USB. These are the RTC's and the super watchdog's registers. */
async function stopWatchdogs(loader: ESPLoader): Promise<void> {
  await loader.writeReg(0x600080a8, 0x50d83aa1);
  await loader.writeReg(0x60008090, 0);
  await loader.writeReg(0x600080a8, 0);
  await loader.writeReg(0x600080b0, 0x8f1d312a);
  await loader.writeReg(0x600080ac, (await loader.readReg(0x600080ac)) | 0x80000000);
  await loader.writeReg(0x600080b0, 0);
}

/** The hold outlasts the reset that ends the flashing. A firmware that did not expect it could not switch the board off. */
async function releaseLatch(loader: ESPLoader): Promise<void> {
  await loader.writeReg(PAD_HOLDS, (await loader.readReg(PAD_HOLDS)) & ~LATCH_HOLD);
}

async function start(loader: ESPLoader): Promise<{ mac: string; sizeBytes: number }> {
  await checkChip(loader);
  await stopWatchdogs(loader);
  await releaseLatch(loader);
  const mac = await loader.chip.readMac(loader);
  await loader.runStub();
  const size = await loader.detectFlashSize();
  if (!size) throw new OctavoError("The board's flash does not answer.");
  return { mac, sizeBytes: loader.flashSizeBytes(size as FlashSizeValues) };
}

async function connect(loader: ESPLoader, lost: Promise<never>): Promise<BoardFlash> {
  const { transport } = loader;
  const known = new Map<string, Buffer>();
  const guarded = <T>(
    doing: string,
    work: (onProgress: OnProgress) => Promise<T>,
    onProgress?: OnProgress,
  ): Promise<T> =>
    withDeadline(doing, PATIENCE_MS, (onAlive) =>
      Promise.race([work((share) => (onAlive(), onProgress?.(share))), lost]),
    );
  return {
    ...(await guarded("connecting", () => start(loader))),
    read: (offset, bytes, onProgress) =>
      guarded("reading the flash", (report) => read(loader, offset, bytes, known, report), onProgress),
    write: (offset, bytes, onProgress) =>
      guarded("writing the flash", (report) => write(loader, offset, bytes, report), onProgress),
    restart: () =>
      withDeadline("restarting the board", PATIENCE_MS, async () => {
        await transport.setRTS(true);
        await new Promise((resolve) => setTimeout(resolve, 100));
        // The port may go as the chip resets.
        await transport.setRTS(false).catch(() => {});
      }),
  };
}

/** However the work ends, the board is restarted and the port is closed. */
export async function withFlash(cable: Cable, work: (flash: BoardFlash) => Promise<void>): Promise<void> {
  const { ESPLoader, Transport } = await import("esptool-js/bundle.js");
  const transport = new Transport(cable.device as never);
  transport.trace = (): void => {};
  let flash: BoardFlash | undefined;
  try {
    flash = await connect(new ESPLoader({ transport, baudrate: BAUD_RATE, terminal: SILENT }), cable.lost);
    await work(flash);
  } catch (error) {
    throw error instanceof OctavoError ? error : troubleOn(cable, error);
  } finally {
    if (cable.isOpen) await flash?.restart().catch(() => {});
    await cable.close(() => transport.disconnect());
  }
}
