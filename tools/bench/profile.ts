// Where the instructions go: by Wasm function, and by function of the firmware's C.
import { BOARDS } from "../../boards/index.js";
import type { Machine } from "../../host/emulator/machine.js";
import { makeFirmware } from "../../host/firmware/build.js";
import { compileForBoard } from "../board-module.js";
import { table } from "./table.js";

// The Profile of host/cpu/block-hook.c.
const [DEPTH, FRAMES, FRAME_BYTES] = [4, 8, 16];
const [ROWS, ROW_BYTES, ROW_COUNT] = [FRAMES + 64 * FRAME_BYTES, 24, 4096];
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

export class Profile {
  readonly #counts = Buffer.alloc(BLOCKS + CODE_BYTES * 4);
  readonly #names = new Map<number, string>();

  constructor(readonly firmware: NamedFirmware) {
    this.#counts.writeUInt32LE(firmware.symbols.get("enter") ?? 0);
  }

  start({ cpu }: Machine): void {
    cpu.profile = this.#counts;
  }

  stop({ cpu }: Machine): void {
    const counts = this.#counts;
    cpu.profile = undefined;
    for (let depth = counts.readUInt32LE(DEPTH); depth-- > 0; counts.writeUInt32LE(depth, DEPTH)) {
      const frame = FRAMES + depth * FRAME_BYTES;
      const total = ROWS + counts.readUInt32LE(frame) * ROW_BYTES + 16;
      counts.writeDoubleLE(counts.readDoubleLE(total) + cpu.instructions - counts.readDoubleLE(frame + 8), total);
    }
    for (let row = ROWS; row < BLOCKS; row += ROW_BYTES) {
      const record = counts.readUInt32LE(row);
      if (record === 0 || this.#names.has(row)) continue;
      const name = cpu.read(cpu.read(record, 4).readUInt32LE(), 96).toString("latin1");
      this.#names.set(row, name.replace(/\0.*/s, "").replace(/^(assembly|boards\/drivers)\//, ""));
    }
  }

  report(mostRows: number): string {
    const native = this.#nativeFunctions();
    const whole = native.reduce((sum, [, count]) => sum + count, 0);
    const share = (count: number): string => `${((count / whole) * 100).toFixed(1)}%`;
    const functions = Array.from(this.#names, ([row, name]) => ({
      name,
      calls: this.#counts.readUInt32LE(row + 4),
      own: this.#counts.readDoubleLE(row + 8),
      total: this.#counts.readDoubleLE(row + 16),
    }))
      .sort((a, b) => b.own + b.total / 8 - (a.own + a.total / 8))
      .slice(0, mostRows)
      .map(({ name, calls, own, total }) => [name, share(own), share(total), calls, Math.round(total / calls)]);
    return [
      table(["Wasm function", "Own", "With callees", "Calls", "Each"], functions),
      table(
        ["C function", "Own"],
        native.slice(0, mostRows / 2).map(([name, count]) => [name, share(count)]),
      ),
    ].join("\n\n");
  }

  #nativeFunctions(): [name: string, count: number][] {
    const starts = [...this.firmware.symbols]
      .filter(([, address]) => address >= CODE_START && address < CODE_START + CODE_BYTES)
      .sort(([, a], [, b]) => a - b);
    return starts
      .map(([name, address], index): [string, number] => {
        let count = 0;
        for (const end = starts[index + 1]?.[1] ?? CODE_START + CODE_BYTES; address < end; address += 2)
          count += this.#counts.readDoubleLE(BLOCKS + (address - CODE_START) * 4);
        return [name, count];
      })
      .sort(([, a], [, b]) => b - a);
  }
}
