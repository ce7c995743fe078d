// The calls that the core imports (assembly/imports.ts), made on a desktop.
import { CardError, Key, LISTED_BYTES, LISTED_TIME, Listed, OpenMode, type Trace } from "#contract";
import { BOARDS, type BoardName } from "../../boards/index.js";
import type { Card, CardEntry, CardFile } from "../card/card.js";
import { isWriteRefusal, withSpareCaches } from "../card/spare-caches.js";
import { errorCode } from "../errors.js";
import { Panel } from "./panel.js";
import { recordBytes } from "./records.js";

export interface CardTraffic {
  reads: number;
  readBytes: number;
  writes: number;
  writtenBytes: number;
}

export type Tracer = (kind: Trace, first: number, second: number, third: number) => void;

/** What the core is plugged into. */
export interface Hardware {
  card: Card;
  board: BoardName;
  /** In place of the board's, on an engine that is no board. */
  panel?: { widthPx: number; heightPx: number };
  /** For the board engine, in place of the usual firmware. */
  image?: Buffer;
  /** For the board engine too: the modelled speed of its flash. */
  flashMegahertz?: 40 | 80;
  /** Presses that the core has not taken yet. */
  keys: number[];
  traffic: CardTraffic;
  clockMs(): number;
  onTrace?: Tracer;
}

export type Imports = Record<string, (...args: number[]) => number | void>;

const LARGEST_SIZE = 0x7fffffff;

const CARD_ERRORS: Record<string, CardError> = {
  ENOENT: CardError.NotFound,
  ENOTDIR: CardError.NotFound,
  ENAMETOOLONG: CardError.NotFound,
  ENOSPC: CardError.Full,
  EDQUOT: CardError.Full,
};

/** Anything but an error of the card is a fault in this program, and is passed on. */
function onCard(action: () => number | void, isWrite: boolean): number {
  try {
    return action() ?? 0;
  } catch (error) {
    const code = errorCode(error);
    if (!code || code.startsWith("ERR_")) throw error;
    return CARD_ERRORS[code] ?? (isWrite && isWriteRefusal(error) ? CardError.ReadOnly : CardError.Failed);
  }
}

function viewOf({ buffer, byteOffset, length }: Buffer): DataView {
  return new DataView(buffer, byteOffset, length);
}

export class Shim {
  #memory: Buffer = Buffer.alloc(0);
  #view = viewOf(this.#memory);
  readonly #files = new Map<number, CardFile>();
  readonly #assets: DataView;
  readonly #card: Card;
  #nextHandle = 0;
  /** Time that the reader was left alone for, and that nobody had to sit through. */
  skippedMs = 0;

  readonly panel: Panel;
  #listing?: { path: string; entries: CardEntry[] };

  constructor(
    readonly hardware: Hardware,
    assets: Buffer,
  ) {
    this.#assets = viewOf(assets);
    this.#card = withSpareCaches(hardware.card);
    const { widthPx, heightPx } = hardware.panel ?? BOARDS[hardware.board];
    this.panel = new Panel(widthPx, heightPx);
  }

  /** The core's memory. The engine sets it before the first call. */
  get memory(): Buffer {
    return this.#memory;
  }

  set memory(memory: Buffer) {
    this.#memory = memory;
    this.#view = viewOf(memory);
  }

  get imports(): Imports {
    const { panel } = this;
    const { keys } = this.hardware;
    return {
      fileOpen: (path, bytes, mode) =>
        onCard(() => this.#open(this.#span(path, bytes).toString(), mode), mode !== OpenMode.Read),
      fileSize: (handle) => onCard(() => Math.min(this.#file(handle).size(), LARGEST_SIZE), false),
      fileRead: (handle, offset, into, bytes) =>
        onCard(() => this.#read(handle, offset, this.#span(into, bytes)), false),
      fileWrite: (handle, offset, from, bytes) =>
        onCard(() => this.#write(handle, offset, this.#span(from, bytes)), true),
      fileSync: (handle) => onCard(() => this.#file(handle).sync(), true),
      fileClose: (handle) => void onCard(() => this.#close(handle), true),
      fileList: (path, bytes, cursor, into) =>
        onCard(() => this.#list(this.#span(path, bytes).toString(), cursor, this.#span(into, LISTED_BYTES)), false),
      displayBegin: (turns) => panel.begin(turns),
      displayBand: (top, rows, planes, pixels) => panel.writeBand(top, rows, planes, this.memory.subarray(pixels)),
      displayRefresh: () => (panel.refresh(), 0),
      batteryPercent: () => 100,
      nextKey: () => keys.shift() ?? Key.None,
      clockMs: () => (this.hardware.clockMs() + this.skippedMs) | 0,
      assetRead: (offset, into, bytes) => this.#readAsset(offset >>> 0, into, bytes),
      trace: (kind, first, second, third) => this.hardware.onTrace?.(kind, first, second, third),
    };
  }

  closeFiles(): void {
    for (const handle of this.#files.keys()) this.#close(handle);
  }

  #checkSpan(at: number, bytes: number): void {
    if (at < 0 || bytes < 0 || at + bytes > this.memory.length) throw new Error("The core pointed outside its memory");
  }

  #span(at: number, bytes: number): Buffer {
    this.#checkSpan(at, bytes);
    return this.memory.subarray(at, at + bytes);
  }

  /** Most reads are of a few bytes, for which a loop is quicker than `copy`. */
  #readAsset(offset: number, into: number, bytes: number): void {
    this.#checkSpan(into, bytes);
    const [from, to] = [this.#assets, this.#view];
    let index = 0;
    for (; index + 4 <= bytes; index += 4) to.setInt32(into + index, from.getInt32(offset + index, true), true);
    for (; index < bytes; index++) to.setUint8(into + index, from.getUint8(offset + index));
  }

  #file(handle: number): CardFile {
    const file = this.#files.get(handle);
    if (!file) throw new Error("The core used a file that is not open");
    return file;
  }

  #open(path: string, mode: OpenMode): number {
    if (mode === OpenMode.Remove) return this.#remove(path);
    this.#files.set(this.#nextHandle, this.#card.open(path, mode));
    return this.#nextHandle++;
  }

  #remove(path: string): number {
    if (!this.#card.remove) return CardError.ReadOnly;
    this.#card.remove(path);
    return CardError.NotFound;
  }

  #list(path: string, cursor: number, into: Buffer): number {
    if (cursor === 0 || this.#listing?.path !== path) this.#listing = { path, entries: this.#card.list(path) };
    const entry = this.#listing.entries[cursor];
    if (!entry) return 0;
    const { sizeBytes = 0, stamp = 0, writtenTime = 0 } = entry.measure?.() ?? {};
    into.writeUInt32LE(writtenTime >>> 0, LISTED_TIME);
    const nameBytes = into.write(entry.name, Listed.bytes);
    recordBytes(Listed, {
      sizeBytes: sizeBytes >>> 0,
      stamp: stamp >>> 0,
      nameBytes,
      isFolder: Number(entry.isFolder),
    }).copy(into);
    return cursor + 1;
  }

  #close(handle: number): void {
    const file = this.#file(handle);
    this.#files.delete(handle);
    file.close();
  }

  #read(handle: number, offset: number, into: Buffer): number {
    this.hardware.traffic.reads++;
    this.hardware.traffic.readBytes += into.length;
    return this.#file(handle).read(offset >>> 0, into);
  }

  #write(handle: number, offset: number, bytes: Buffer): number {
    this.hardware.traffic.writes++;
    this.hardware.traffic.writtenBytes += bytes.length;
    this.#file(handle).write(offset >>> 0, bytes);
    return bytes.length;
  }
}
