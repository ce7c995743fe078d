// An RV32 CPU that counts its instructions. Nothing is accessible until it is mapped.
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

/** Why it stopped: before a block that the caller wanted to stop at, or after a `wfi`. */
export type Stop = "block" | "wfi";

const RISCV = 8;
const MODE_32 = 4;
const BLOCK_HOOK = 8;
/** No instruction is there, so Unicorn never stops of its own accord. */
const NOWHERE = 0xfffffff0;

// The State of block-hook.c.
const STATE_BYTES = 64 + 0x200000;
const [INSTRUCTIONS, STOP_AT] = [0, 1];
const [STOP_FUNCTION, READ_FUNCTION, REGISTER_FUNCTION, PROFILE] = [16, 24, 32, 40];
const [BREAKPOINT, IS_RESUMING, HAS_STOPPED, BLOCK_START] = [12, 13, 14, 15];

export class Cpu {
  pc = 0;
  readonly #unicorn = loadUnicorn();
  readonly #engine: bigint;
  readonly #state = Buffer.alloc(STATE_BYTES);
  readonly #counts = new Float64Array(this.#state.buffer, 0, 2);
  readonly #words = new Uint32Array(this.#state.buffer, 0, 16);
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
    this.#check(calls.addHook(this.#engine, this.#word, BLOCK_HOOK, addresses.blockHook, this.#state, 1, 0));
  }

  get instructions(): number {
    return this.#counts[INSTRUCTIONS] ?? 0;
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

  mapPeripherals(start: number, bytes: number, peripherals: Peripherals): void {
    const { koffi, calls, readCallback, writeCallback } = this.#unicorn;
    const access = (offset: number, size: number, value?: number): number => {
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
    // Unicorn's own record of it is exact only after a `wfi`.
    this.pc = this.#words[HAS_STOPPED] || error ? (this.#words[BLOCK_START] ?? 0) : this.get(Register.Pc);
    if (error) throw new BoardFault(`${this.#unicorn.describe(error)}, near 0x${this.pc.toString(16)}`, true);
    return this.#words[HAS_STOPPED] ? "block" : "wfi";
  }

  close(): void {
    this.#unicorn.calls.close(this.#engine);
    for (const callback of this.#callbacks) this.#unicorn.koffi.unregister(callback);
  }

  #check(error: number): void {
    if (error) throw new Error(`Unicorn: ${this.#unicorn.describe(error)}`);
  }
}
