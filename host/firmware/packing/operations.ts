// Writes an operation as C, and says where its operands lie after its number.
import type { Operation } from "./fusing.js";
import { FIELD_BYTES, type Field } from "./snippets.js";

export const NUMBER_BYTES = 2;

export function nameOf({ id }: Operation): string {
  return `operation_${id}`;
}

/** Bytes come after all that is wider, so that the rest is aligned. */
export function layOut(fields: Field[]): { offsets: number[]; bytes: number } {
  const sizes = fields.map(({ type }) => FIELD_BYTES[type]);
  let wide = NUMBER_BYTES;
  let narrow = sizes.reduce((end, size) => end + (size > 1 ? size : 0), wide);
  const offsets = sizes.map((size) => (size > 1 ? (wide += size) - size : narrow++));
  return { offsets, bytes: narrow + (narrow % 2) };
}

function reading({ type }: Field, at: number | undefined): string {
  if (type === "u32") return `FIELD_32(${at})`;
  return `FIELD(${type === "label" ? "i16" : type === "function" ? "u16" : type}, ${at})`;
}

/** A statement whose access may be unaligned gets a function of its own, which goes on from there with care. */
export function sourceOf(operation: Operation): string {
  const fields = operation.statements.flatMap((statement) => statement.fields);
  const { offsets, bytes } = layOut(fields);
  const readings = fields.map((each, index) => reading(each, offsets[index]));
  const codes = [...operation.statements.map(({ code }) => code), ...(operation.isFinal ? [] : ["GO_TO(END);"])];
  const lines = codes.map((code) => code.replace(/@/g, () => readings.shift() ?? "").replace("END", `pc + ${bytes}`));
  const define = (name: string, body: string[]): string => `OPERATION(${name}) {\n  ${body.join("\n  ")}\n}\n`;

  const careful = (index: number): string => `${nameOf(operation)}_from_${index}`;
  const others = lines.flatMap((line, index) =>
    line.includes("ANYWHERE(") ? define(careful(index), lines.slice(index)) : [],
  );
  const quick = lines.map((line, index) => line.replace("ANYWHERE(", `QUICK(${careful(index)}, `));
  return [...others, define(nameOf(operation), quick)].join("");
}
