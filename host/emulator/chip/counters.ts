// What the chip counts for itself: its cycles, in control registers of its own, and its cache's misses.
import { type Cpu, Register } from "../../cpu/cpu.js";
import { BoardFault, hex, insist } from "../../cpu/fault.js";
import type { Clock } from "../parts/clock.js";
import { type Registers, field } from "./registers.js";

/** The events to count, whether to count, and the count. */
const [EVENTS, MODE, COUNT] = [0x7e0, 0x7e1, 0x7e2];
const SYSTEM_OPCODE = 0x73;
/** The `funct3` of `csrrw`, `csrrs` and `csrrwi`. */
const [WRITE, READ, WRITE_CONSTANT] = [1, 2, 5];

export class Counters {
  /** The registers that have been set to 1, which for both means "count cycles". */
  readonly #started = new Set<number>();

  constructor(
    registers: Registers,
    readonly cpu: Cpu,
    readonly clock: Clock,
  ) {
    let cleared = { code: 0, data: 0 };
    registers.define(0x600c4064, { write: (value) => value === 3 && (cleared = cpu.misses) });
    registers.define(0x600c4068, { read: () => cpu.misses.code - cleared.code });
    registers.define(0x600c4070, { read: () => cpu.misses.data - cleared.data });
  }

  /** Carries out the instruction at `pc`, which Unicorn does not know. */
  execute(): void {
    const { cpu } = this;
    const word = cpu.read(cpu.pc, 4).readUInt32LE();
    const [register, source, operation] = [field(word, 31, 20), field(word, 19, 15), field(word, 14, 12)];
    if (field(word, 6, 0) !== SYSTEM_OPCODE || register < EVENTS || register > COUNT)
      throw new BoardFault(`An illegal instruction, near ${hex(cpu.pc)}`, true);
    if (register === COUNT) {
      insist(operation === READ && source === 0, "The cycle counter was written, though the ROM's delays rely on it");
      insist(this.#started.has(EVENTS) && this.#started.has(MODE), "The cycle counter was read before it was started");
      cpu.set(Register.Zero + field(word, 11, 7), Math.floor(this.clock.cycles) % 2 ** 32);
    } else {
      const value = operation === WRITE_CONSTANT ? source : operation === WRITE && cpu.get(Register.Zero + source);
      insist(value === 1, "The counter was taken off cycles, though the ROM's delays rely on it");
      this.#started.add(register);
    }
    cpu.pc += 4;
  }
}
