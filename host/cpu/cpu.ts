// An RV32 CPU that counts its instructions, and the cycles that they would take on an ESP32-C3.
// Nothing is accessible until it is mapped.
import { BoardFault } from "./fault.js";
import { loadUnicorn } from "./unicorn.js";

export const PAGE_BYTES = 4096;

export enum Access {
  Read = 1,
  ReadWrite = 3,
  Run = 5,
}

/** Unicorn's numbers for them. */
export enum Register {
  /** x0, which x1 to x31 follow. */
  Zero = 1,
  ReturnAddress = 2,
  StackPointer = 3,
  FirstArgument = 11,
  Pc = 190,
  TrapVectors = 121,
  ExceptionAddress = 128,
  ExceptionCause = 129,
}

export interface Peripherals {
  read(address: number): number;
  write(address: number, value: number): void;
}

/**
 * Why it stopped: before a block that the caller wanted to stop at, after a `wfi`, or at an instruction that Unicorn
 * does not know, as those for the chip's own control registers are.
 */
export type Stop = "block" | "wfi" | "unknown instruction";

const RISCV = 8;
const MODE_32 = 4;
const [BLOCK_HOOK, REFUSED_STORE_HOOK, LOAD_HOOK] = [8, 256, 1024];
const UNHANDLED_EXCEPTION = 21;
/** Where flash is read as data. */
const CONSTANTS = { first: 0x3c000000, last: 0x3c7fffff };
/** A miss reads a line in 152 clocks of the flash, which is this many cycles of a CPU that runs twice as fast. */
const USUAL_MISS_CYCLES = 304;
/** What a peripheral's register takes beyond a load or store in RAM. This is an estimate. */
const PERIPHERAL_CYCLES = 4;
/** No instruction is there, so Unicorn never stops of its own accord. */
const NOWHERE = 0xfffffff0;

// The State of hooks/hooks.c: its doubles by index, its pointers by offset, and its words by index.
const [INSTRUCTIONS, CYCLES, CODE_MISSES, DATA_MISSES, MISS_CYCLES, STOP_AT] = [0, 1, 2, 3, 4, 5];
const [STOP_FUNCTION, READ_FUNCTION, REGISTER_FUNCTION, PROFILE, RAM] = [48, 56, 64, 72, 80];
const [BREAKPOINT, IS_RESUMING, HAS_STOPPED, BLOCK_START, BLOCK_END] = [22, 23, 24, 25, 26];
const [RAM_START, RAM_BYTES] = [28, 29];
const STATE_BYTES = 120 + 2048 + 0x480000;

export class Cpu {
  pc = 0;
  readonly #unicorn = loadUnicorn();
  readonly #engine: bigint;
  readonly #state = Buffer.alloc(STATE_BYTES);
  readonly #counts = new Float64Array(this.#state.buffer, 0, STOP_AT + 1);
  readonly #words = new Uint32Array(this.#state.buffer, 0, RAM_BYTES + 1);
  readonly #word = Buffer.alloc(8);
  /** Unicorn points into these. */
  readonly #buffers: Buffer[] = [];
  readonly #callbacks: bigint[] = [];
  #thrown?: unknown;

  constructor() {
    const { calls, addresses } = this.#unicorn;
    this.#check(calls.open(RISCV, MODE_32, this.#word));
    this.#engine = this.#word.readBigUInt64LE();
    this.#state.writeBigUInt64LE(addresses.stop, STOP_FUNCTION);
    this.#state.writeBigUInt64LE(addresses.readMemory, READ_FUNCTION);
    this.#state.writeBigUInt64LE(addresses.readRegister, REGISTER_FUNCTION);
    this.#addHook(BLOCK_HOOK, addresses.blockHook);
    this.#addHook(REFUSED_STORE_HOOK, addresses.storeHook);
    this.#addHook(LOAD_HOOK, addresses.flashLoadHook, CONSTANTS);
    this.missCycles = USUAL_MISS_CYCLES;
  }

  get instructions(): number {
    return this.#counts[INSTRUCTIONS] ?? 0;
  }

  get cycles(): number {
    return this.#counts[CYCLES] ?? 0;
  }

  /** How often the flash cache lacked an instruction, and a constant. */
  get misses(): { code: number; data: number } {
    return { code: this.#counts[CODE_MISSES] ?? 0, data: this.#counts[DATA_MISSES] ?? 0 };
  }

  /** What each miss costs from now on. */
  set missCycles(cycles: number) {
    this.#counts[MISS_CYCLES] = cycles;
  }

  /** The start of the block that is running. */
  get blockStart(): number {
    return this.#words[BLOCK_START] ?? 0;
  }

  set breakpoint(address: number) {
    this.#words[BREAKPOINT] = address;
  }

  /** The hook adds to these counts, which the caller has to keep alive. */
  set profile(counts: Buffer | undefined) {
    this.#state.writeBigUInt64LE(counts ? this.#unicorn.koffi.address(counts) : 0n, PROFILE);
  }

  read(address: number, bytes: number): Buffer {
    const into = Buffer.alloc(bytes);
    this.#check(this.#unicorn.calls.readMemory(this.#engine, address, into, bytes));
    return into;
  }

  map(address: number, bytes: Buffer, access: Access): void {
    this.#buffers.push(bytes);
    this.#check(this.#unicorn.calls.mapBuffer(this.#engine, address, bytes.length, access, bytes));
  }

  /** Maps whole pages of `ram`, of which only the first `usableBytes` can be written. There is one such region. */
  mapRam(address: number, ram: Buffer, usableBytes: number): void {
    const pages = ram.subarray(0, Math.ceil(usableBytes / PAGE_BYTES) * PAGE_BYTES);
    this.map(address, pages, Access.ReadWrite);
    // The hooks make the stores, which is quicker.
    this.#check(this.#unicorn.calls.protect(this.#engine, address, pages.length, Access.Read));
    this.#state.writeBigUInt64LE(this.#unicorn.koffi.address(ram), RAM);
    this.#words.set([address, usableBytes], RAM_START);
  }

  mapPeripherals(start: number, bytes: number, peripherals: Peripherals): void {
    const { koffi, calls, readCallback, writeCallback } = this.#unicorn;
    const access = (offset: number, size: number, value?: number): number => {
      this.#counts[CYCLES] = this.cycles + PERIPHERAL_CYCLES;
      try {
        if (size !== 4) throw new BoardFault(`A register was used ${size} bytes at a time`);
        if (value === undefined) return peripherals.read(start + offset) >>> 0;
        peripherals.write(start + offset, value);
      } catch (error) {
        this.#thrown ??= error;
        this.stopSoon();
      }
      return 0;
    };
    const read = koffi.register((_: number, offset: number, size: number) => access(offset, size), readCallback);
    const write = koffi.register(
      (_: number, offset: number, size: number, value: number) => void access(offset, size, value),
      writeCallback,
    );
    this.#callbacks.push(read, write);
    this.#check(calls.mapRegisters(this.#engine, start, bytes, read, null, write, null));
  }

  get(register: number): number {
    this.#check(this.#unicorn.calls.readRegister(this.#engine, register, this.#word));
    return this.#word.readUInt32LE();
  }

  set(register: number, value: number): void {
    this.#word.writeBigUInt64LE(BigInt(value >>> 0));
    this.#check(this.#unicorn.calls.writeRegister(this.#engine, register, this.#word));
  }

  /** Ends the run before the next block. */
  stopSoon(): void {
    this.#counts[STOP_AT] = 0;
  }

  /** Runs from `pc` for at least one block: to the breakpoint, to any address in ROM, or for about so many instructions. */
  run(instructions: number): Stop {
    this.#counts[STOP_AT] = this.instructions + instructions;
    this.#words[IS_RESUMING] = 1;
    this.#words[HAS_STOPPED] = 0;
    const error = this.#unicorn.calls.start(this.#engine, this.pc, NOWHERE, 0, 0);
    if (this.#thrown) throw this.#thrown;
    // Such an instruction ends its block.
    if (error === UNHANDLED_EXCEPTION) {
      this.pc = (this.#words[BLOCK_END] ?? 0) - 4;
      return "unknown instruction";
    }
    // Unicorn's own record of it is exact only after a `wfi`.
    this.pc = this.#words[HAS_STOPPED] || error ? this.blockStart : this.get(Register.Pc);
    if (error) throw new BoardFault(`${this.#unicorn.describe(error)}, near 0x${this.pc.toString(16)}`, true);
    return this.#words[HAS_STOPPED] ? "block" : "wfi";
  }

  close(): void {
    this.#unicorn.calls.close(this.#engine);
    for (const callback of this.#callbacks) this.#unicorn.koffi.unregister(callback);
  }

  /** A range that ends before it starts is all addresses. */
  #addHook(type: number, hook: bigint, { first, last } = { first: 1, last: 0 }): void {
    this.#check(this.#unicorn.calls.addHook(this.#engine, this.#word, type, hook, this.#state, first, last));
  }

  #check(error: number): void {
    if (error) throw new Error(`Unicorn: ${this.#unicorn.describe(error)}`);
  }
}
