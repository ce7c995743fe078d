// Where the cycles and the cache misses go: by Wasm function, and by function of the firmware's C.
import { BOARDS } from "../../boards/index.js";
import type { Machine } from "../../host/emulator/machine.js";
import { makeFirmware } from "../../host/firmware/build.js";
import { compileForBoard } from "../board-module.js";
import { table } from "./table.js";

// The Profile of host/cpu/hooks/profile.h. A cost is two doubles: cycles, and misses.
const COST_BYTES = 16;
const [DEPTH, LAST_BLOCK, FRAMES, FRAME_BYTES, SINCE] = [4, 8, 32, 24, 8];
const [ROWS, ROW_BYTES, ROW_COUNT] = [FRAMES + 64 * FRAME_BYTES, 40, 4096];
const [CALLS, OWN, TOTAL] = [4, 8, 24];
const BLOCKS = ROWS + ROW_COUNT * ROW_BYTES;
const [CODE_START, CODE_BYTES] = [0x42000000, 0x100000];

/** A firmware like the real one, but whose module still has its functions' names. */
export interface NamedFirmware {
  image: Buffer;
  symbols: Map<string, number>;
}

export async function buildNamedFirmware(aot: boolean): Promise<NamedFirmware> {
  return makeFirmware({ board: "x4", aot, module: await compileForBoard(BOARDS.x4, { keepsNames: true }) });
}

interface Spent {
  cycles: number;
  misses: number;
}

export class Profile {
  readonly #counts = Buffer.alloc(BLOCKS + (CODE_BYTES / 2) * COST_BYTES);
  readonly #names = new Map<number, string>();

  constructor(readonly firmware: NamedFirmware) {
    this.#counts.writeUInt32LE(firmware.symbols.get("enter") ?? 0);
  }

  start({ cpu }: Machine): void {
    this.#counts.writeUInt32LE(0, LAST_BLOCK);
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
    for (let row = ROWS; row < BLOCKS; row += ROW_BYTES) {
      const record = counts.readUInt32LE(row);
      if (record === 0 || this.#names.has(row)) continue;
      const name = cpu.read(cpu.read(record, 4).readUInt32LE(), 96).toString("latin1");
      this.#names.set(row, name.replace(/\0.*/s, "").replace(/^(assembly|boards\/drivers)\//, ""));
    }
  }

  /** A table of Wasm functions and one of C functions by cycles, and the same by misses. */
  report(mostRows: number): string {
    const native = this.#nativeFunctions();
    const wasm = Array.from(this.#names, ([row, name]) => ({
      name,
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
      .filter(([, address]) => address >= CODE_START && address < CODE_START + CODE_BYTES)
      .sort(([, a], [, b]) => a - b);
    return starts.map(([name, address], index) => {
      const own = { cycles: 0, misses: 0 };
      for (const end = starts[index + 1]?.[1] ?? CODE_START + CODE_BYTES; address < end; address += 2) {
        const block = this.#costAt(BLOCKS + ((address - CODE_START) / 2) * COST_BYTES);
        own.cycles += block.cycles;
        own.misses += block.misses;
      }
      return { name, own };
    });
  }
}
