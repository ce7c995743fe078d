// Runs the firmware's own `translate` in the emulator (see boards/esp32c3/runtime.h), and gives the memory it leaves.
import { Access, Cpu, PAGE_BYTES, Register } from "../cpu/cpu.js";
import type { Segment } from "./image.js";
import type { Linked } from "./toolchain.js";

/** The compiler recurses, so it gets a stack of its own, where the board has none. */
const STACK = { start: 0x10000000, bytes: 2 << 20 };
const RETURN_TO = 0x40000000;
const MOST_INSTRUCTIONS = 2e9;

/** Maps whole pages round a segment, and returns its bytes there, with room after them up to `end`. */
function mapSegment(cpu: Cpu, { address, bytes }: Segment, end: number, access: Access): Buffer {
  const start = address - (address % PAGE_BYTES);
  const pages = Buffer.alloc(Math.ceil((end - start) / PAGE_BYTES) * PAGE_BYTES);
  bytes.copy(pages, address - start);
  cpu.map(start, pages, access);
  return pages.subarray(address - start, end - start);
}

export function translate({ symbol, section }: Linked): Record<"constants" | "code" | "iram" | "data", Segment> {
  const segment = (name: string, start: string): Segment => ({ address: symbol(start), bytes: section(name) });
  const [constants, code] = [segment(".constants", "constants_start"), segment(".code", "code_start")];
  const [data, module] = [segment(".data", "data_start"), segment(".module", "module_start")];
  const cpu = new Cpu();
  try {
    const flash = mapSegment(cpu, constants, symbol("translation_limit"), Access.ReadWrite);
    const ram = mapSegment(cpu, data, symbol("ram_end"), Access.ReadWrite);
    mapSegment(cpu, code, code.address + code.bytes.length, Access.Run);
    mapSegment(cpu, module, module.address + module.bytes.length, Access.Read);
    cpu.map(STACK.start, Buffer.alloc(STACK.bytes), Access.ReadWrite);
    cpu.map(RETURN_TO, Buffer.alloc(PAGE_BYTES), Access.Run);
    cpu.set(Register.StackPointer, STACK.start + STACK.bytes);
    cpu.set(Register.ReturnAddress, RETURN_TO);
    cpu.pc = symbol("translate");
    cpu.run(MOST_INSTRUCTIONS);
    if (cpu.pc !== RETURN_TO) throw new Error("The module's translation did not finish");

    const error = cpu.get(Register.FirstArgument) - constants.address;
    if (error > 0)
      throw new Error(`wasm3 cannot translate the module: ${flash.toString("latin1", error, flash.indexOf(0, error))}`);
    const end = ram.readUInt32LE(symbol("translation_end") - data.address);
    return {
      constants: { ...constants, bytes: flash.subarray(0, end - constants.address) },
      code,
      iram: segment(".iram", "iram_start"),
      data: { ...data, bytes: ram },
    };
  } finally {
    cpu.close();
  }
}
