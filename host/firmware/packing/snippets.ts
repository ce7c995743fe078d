// Pieces of an operation's C, with the operands that they read from the packed code.
import type { Step } from "./graph.js";
import type { ListedFunction } from "./listing.js";

export type Field =
  | { type: "u8" | "i8" | "u16" | "i16" | "u32"; value: number }
  | { type: "label"; value: Step }
  | { type: "function"; value: ListedFunction };

export interface Snippet {
  /** Each `@` stands for the next field. The macros are those of boards/runtimes/operations.h. */
  code: string;
  fields: Field[];
}

export const FIELD_BYTES: Record<Field["type"], number> = {
  u8: 1,
  i8: 1,
  u16: 2,
  i16: 2,
  u32: 4,
  label: 2,
  function: 2,
};

/** A tag for templates. */
export function c(texts: readonly string[], ...parts: (Snippet | string | number)[]): Snippet {
  const snippets = parts.map((part) => (typeof part === "object" ? part : { code: String(part), fields: [] }));
  return {
    code: texts.map((text, index) => text + (snippets[index]?.code ?? "")).join(""),
    fields: snippets.flatMap(({ fields }) => fields),
  };
}

export function joined(snippets: Snippet[]): Snippet {
  return { code: snippets.map(({ code }) => code).join(", "), fields: snippets.flatMap(({ fields }) => fields) };
}

export function field(only: Field): Snippet {
  return { code: "@", fields: [only] };
}

export function unsigned(value: number): Snippet {
  return field({ type: value < 0x100 ? "u8" : value < 0x10000 ? "u16" : "u32", value });
}

/** Zero is common enough to have operations of its own. */
export function offset(value: number): Snippet {
  return value === 0 ? c`0` : unsigned(value);
}

export function constant(bits: number): Snippet {
  const value = bits | 0;
  if (value >= -0x80 && value < 0x80) return field({ type: "i8", value });
  return field({ type: value >= 0 && value < 0x10000 ? "u16" : "u32", value });
}

/** Two snippets with the same key can be run by one operation. */
export function keyOf({ code, fields }: Snippet): string {
  return `${code} ${fields.map(({ type }) => type).join()}`;
}
