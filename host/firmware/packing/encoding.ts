// Lays the instructions out, and writes them as bytes once the operations have been linked.
import type { Instruction, Operation } from "./fusing.js";
import type { Step } from "./graph.js";
import type { ListedFunction } from "./listing.js";
import { NUMBER_BYTES, layOut, nameOf } from "./operations.js";
import { FIELD_BYTES } from "./snippets.js";

/** A call names its function in 16 bits, which this lets reach a megabyte. */
export const FUNCTION_ALIGNMENT = 16;

export type Program = Map<ListedFunction, Instruction[]>;

export interface Layout {
  starts: Map<ListedFunction, number>;
  labels: Map<Step, number>;
  /** Where each instruction's own number is. */
  numbers: Map<Instruction, number>;
  bytes: number;
}

/** The code starts with the one instruction that an export returns to. */
export function layOutProgram(program: Program, near: Set<Operation>): Layout {
  const layout: Layout = { starts: new Map(), labels: new Map(), numbers: new Map(), bytes: NUMBER_BYTES };
  for (const [listed, instructions] of program) {
    layout.bytes = Math.ceil(layout.bytes / FUNCTION_ALIGNMENT) * FUNCTION_ALIGNMENT;
    layout.starts.set(listed, layout.bytes);
    for (const instruction of instructions) {
      const { labels = [], operation, fields, table = [] } = instruction;
      for (const label of labels) layout.labels.set(label, layout.bytes);
      if (!near.has(operation)) layout.bytes += NUMBER_BYTES;
      layout.numbers.set(instruction, layout.bytes);
      layout.bytes += layOut(fields).bytes + table.length * FIELD_BYTES.label;
    }
  }
  return layout;
}

/** A value that does not fit its field throws. */
export function encode(layout: Layout, near: Set<Operation>, symbol: (name: string) => number): Buffer {
  // The bootloader takes only whole words.
  const code = Buffer.alloc(Math.ceil(layout.bytes / 4) * 4);
  const writeNear = (name: string, at: number): number => code.writeUInt16LE(symbol(name) - symbol("near_start"), at);
  writeNear("halt", 0);
  for (const [{ operation, fields, table = [] }, pc] of layout.numbers) {
    const writeLabel = (label: Step, at: number): number =>
      code.writeInt16LE((layout.labels.get(label) ?? Infinity) - pc, at);
    if (near.has(operation)) writeNear(nameOf(operation), pc);
    else code.writeUInt16LE((symbol(nameOf(operation)) - symbol("far_start")) / 2, writeNear("far", pc - NUMBER_BYTES));

    const { offsets, bytes } = layOut(fields);
    fields.forEach(({ type, value }, index) => {
      const at = pc + (offsets[index] ?? 0);
      if (type === "label") writeLabel(value, at);
      else if (type === "function") code.writeUInt16LE((layout.starts.get(value) ?? Infinity) / FUNCTION_ALIGNMENT, at);
      else code.writeUIntLE((value >>> 0) % 256 ** FIELD_BYTES[type], at, FIELD_BYTES[type]);
    });
    table.forEach((label, index) => writeLabel(label, pc + bytes + index * FIELD_BYTES.label));
  }
  return code;
}
