// Where the cycles and the cache misses go: by Wasm function, and by function of the firmware's C.
import type { Machine } from "../../host/emulator/machine.js";
import { type Firmware, makeFirmware } from "../../host/firmware/build.js";
import type { Target } from "../../host/firmware/toolchain.js";
import { compileForBoard } from "../board-module.js";
import { table } from "./table.js";

// The Profile of host/cpu/hooks/profile.h. A cost is two doubles: cycles, and misses.
const COST_BYTES = 16;
const [CALLERS, DEPTH, LAST_BLOCK, FRAMES, FRAME_BYTES, SINCE] = [0, 4, 8, 32, 24, 8];
const [ROWS, ROW_BYTES, ROW_COUNT] = [FRAMES + 64 * FRAME_BYTES, 40, 4096];
const [CALLS, OWN, TOTAL] = [4, 8, 24];
const BLOCKS = ROWS + ROW_COUNT * ROW_BYTES;
const [CODE_START, CODE_BYTES, RAM_CODE_START, RAM_CODE_BYTES] = [0x42000000, 0x100000, 0x40380000, 0x20000];
const BLOCK_SLOTS = (CODE_BYTES + RAM_CODE_BYTES) / 2;

function slotOf(address: number): number | undefined {
  if (address >= CODE_START && address < CODE_START + CODE_BYTES) return (address - CODE_START) / 2;
  const isInRam = address >= RAM_CODE_START && address < RAM_CODE_START + RAM_CODE_BYTES;
  return isInRam ? (address - RAM_CODE_START + CODE_BYTES) / 2 : undefined;
}

function groupOf(name: string, slot: number): string {
  if (/^operation_\d+$/.test(name)) return `(operations in ${slot < CODE_BYTES / 2 ? "flash" : "RAM"})`;
  return name.startsWith("operation_")
    ? "(unaligned accesses)"
    : name.replace(/^w2c_reader_.*0x2F(\w+0x2F)/, "$1").replace("0x2F", "/");
}

/** A firmware like the real one, but whose module still has its functions' names. */
export async function buildNamedFirmware({ aot, kernels }: Omit<Target, "board">): Promise<Firmware> {
  return makeFirmware({ board: "x4", aot, kernels, module: await compileForBoard("x4", { keepsNames: true }) });
}

interface Spent {
  cycles: number;
  misses: number;
}

export class Profile {
  readonly #counts = Buffer.alloc(BLOCKS + BLOCK_SLOTS * COST_BYTES);

  constructor(readonly firmware: Firmware) {}

  start({ cpu }: Machine): void {
    for (const at of [CALLERS, LAST_BLOCK]) this.#counts.writeUInt32LE(0, at);
    cpu.profile = this.#counts;
  }

  stop({ cpu }: Machine): void {
    const counts = this.#counts;
    cpu.profile = undefined;
    for (let depth = counts.readUInt32LE(DEPTH); depth-- > 0; counts.writeUInt32LE(depth, DEPTH)) {
      const frame = FRAMES + depth * FRAME_BYTES;
      const at = ROWS + counts.readUInt32LE(frame) * ROW_BYTES + TOTAL;
      const [total, since] = [this.#costAt(at), this.#costAt(frame + SINCE)];
      counts.writeDoubleLE(total.cycles + cpu.cycles - since.cycles, at);
      counts.writeDoubleLE(total.misses + cpu.misses.code + cpu.misses.data - since.misses, at + 8);
    }
  }

  /** A table of Wasm functions and one of C functions by cycles, and the same by misses. */
  report(mostRows: number): string {
    const native = this.#nativeFunctions();
    const rows = Array.from({ length: ROW_COUNT }, (_, index) => ROWS + index * ROW_BYTES);
    const wasm = rows
      .filter((row) => this.#counts.readUInt32LE(row) !== 0)
      .map((row) => ({
        name:
          this.firmware.functions.get(this.#counts.readUInt32LE(row))?.replace(/^(assembly|boards\/drivers)\//, "") ??
          "?",
        calls: this.#counts.readUInt32LE(row + CALLS),
        own: this.#costAt(row + OWN),
        total: this.#costAt(row + TOTAL),
      }));
    const tablesBy = (measure: keyof Spent): string[] => {
      const whole = native.reduce((sum, { own }) => sum + own[measure], 0);
      const share = (spent: Spent): string => `${((spent[measure] / whole) * 100).toFixed(1)}%`;
      const weight = ({ own, total }: { own: Spent; total?: Spent }): number =>
        own[measure] + (total?.[measure] ?? 0) / 8;
      const top = <T extends { own: Spent }>(rows: T[], count: number): T[] =>
        rows.toSorted((a, b) => weight(b) - weight(a)).slice(0, count);
      return [
        table(
          [`Wasm function, by ${measure}`, "Own", "With callees", "Calls", "Each"],
          top(wasm, mostRows).map(({ name, calls, own, total }) => [
            name,
            share(own),
            share(total),
            calls,
            Math.round(total[measure] / calls),
          ]),
        ),
        table(
          [`C function, by ${measure}`, "Own"],
          top(native, mostRows / 2).map(({ name, own }) => [name, share(own)]),
        ),
      ];
    };
    return [...tablesBy("cycles"), ...tablesBy("misses")].join("\n\n");
  }

  #costAt(at: number): Spent {
    return { cycles: this.#counts.readDoubleLE(at), misses: this.#counts.readDoubleLE(at + 8) };
  }

  #nativeFunctions(): { name: string; own: Spent }[] {
    const starts = [...this.firmware.symbols]
      .map(([name, address]) => ({ name, slot: slotOf(address) ?? -1 }))
      .filter(({ slot }) => slot >= 0)
      .sort((a, b) => a.slot - b.slot);
    const groups = new Map<string, Spent>();
    for (const [index, { name, slot }] of starts.entries()) {
      const own = groups.get(groupOf(name, slot)) ?? { cycles: 0, misses: 0 };
      groups.set(groupOf(name, slot), own);
      for (let at = slot, end = starts[index + 1]?.slot ?? BLOCK_SLOTS; at < end; at++) {
        const block = this.#costAt(BLOCKS + at * COST_BYTES);
        own.cycles += block.cycles;
        own.misses += block.misses;
      }
    }
    return Array.from(groups, ([name, own]) => ({ name, own }));
  }
}
