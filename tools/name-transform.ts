// A compiler transform that puts a name's hash in place of each `nameOf("name")`, and packs static data closely.
import {
  AssertionKind,
  CallExpression,
  IdentifierExpression,
  Node,
  type Parser,
  StringLiteralExpression,
} from "assemblyscript";
import binaryen from "assemblyscript/binaryen";
import { hashName } from "../host/core/names.js";

/** The compiler's own constructor for 64-bit numbers. */
declare function i64_new(low: number, high: number): i64;

function hashOf(call: CallExpression): Node | undefined {
  const [name] = call.args;
  if (!(call.expression instanceof IdentifierExpression) || call.expression.text !== "nameOf") return undefined;
  if (!(name instanceof StringLiteralExpression)) throw new Error(`nameOf takes a literal: ${call.range.toString()}`);
  const type = Node.createNamedType(Node.createSimpleTypeName("u32", call.range), null, false, call.range);
  const hash = Node.createIntegerLiteralExpression(i64_new(hashName(name.value), 0), call.range);
  return Node.createAssertionExpression(AssertionKind.As, hash, type, call.range);
}

/** Left to itself, the compiler starts each record on a multiple of 16, which wastes a tenth of them all. */
function alignToWord(call: CallExpression): void {
  if (call.expression.range.toString() !== "memory.data" || call.args.length !== 1) return;
  call.args.push(Node.createIntegerLiteralExpression(i64_new(4, 0), call.range));
}

function replaceNames(parent: Node | unknown[]): void {
  for (const [key, child] of Object.entries(parent) as [string, unknown][]) {
    if (child instanceof CallExpression) alignToWord(child);
    const hash = child instanceof CallExpression ? hashOf(child) : undefined;
    if (hash) Reflect.set(parent, key, hash);
    else if (child instanceof Node || Array.isArray(child)) replaceNames(child);
  }
}

export default class NameTransform {
  /** Lets the optimizer fold a small constant into an access's offset. No address is reached by wrapping round. */
  afterCompile(): void {
    binaryen.setLowMemoryUnused(true);
  }

  afterParse(parser: Parser): void {
    for (const source of parser.sources) if (!source.isLibrary) replaceNames(source.statements);
  }
}
