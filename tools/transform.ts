// The compiler transform behind assembly/globals.d.ts: it hashes names, places local buffers, packs static data, and
// takes assertions out of the release.
import {
  AssertionKind,
  CallExpression,
  IdentifierExpression,
  Node,
  type Parser,
  type Program,
  StringLiteralExpression,
} from "assemblyscript";
import binaryen from "assemblyscript/binaryen";
import { hashName, tagOf } from "../host/core/names.js";
import { LocalBuffers } from "./local-buffers.js";

/** The compiler's own constructor for 64-bit numbers. */
declare function i64_new(low: number, high: number): i64;

const NUMBERINGS = new Map([
  ["nameOf", hashName],
  ["tagOf", tagOf],
]);

function hashOf(call: CallExpression): Node | undefined {
  const [name] = call.args;
  const numberOf = call.expression instanceof IdentifierExpression && NUMBERINGS.get(call.expression.text);
  if (!numberOf) return undefined;
  if (!(name instanceof StringLiteralExpression)) throw new Error(`This takes a literal: ${call.range.toString()}`);
  const type = Node.createNamedType(Node.createSimpleTypeName("u32", call.range), null, false, call.range);
  const hash = Node.createIntegerLiteralExpression(i64_new(numberOf(name.value), 0), call.range);
  return Node.createAssertionExpression(AssertionKind.As, hash, type, call.range);
}

/** Left to itself, the compiler starts each record on a multiple of 16, which wastes a tenth of them all. */
function alignToWord(call: CallExpression): void {
  if (call.expression.range.toString() !== "memory.data" || call.args.length !== 1) return;
  call.args.push(Node.createIntegerLiteralExpression(i64_new(4, 0), call.range));
}

/** The compiler keeps an assertion's argument if that makes a call, even where it drops the assertion. */
function withoutAssertion(call: CallExpression): Node | undefined {
  return call.expression.range.toString() === "assert" ? Node.createTrueExpression(call.range) : undefined;
}

function replaceCalls(parent: Node | unknown[], replace: (call: CallExpression) => Node | undefined): void {
  for (const [key, child] of Object.entries(parent) as [string, unknown][]) {
    if (child instanceof CallExpression) alignToWord(child);
    const replacement = child instanceof CallExpression ? replace(child) : undefined;
    if (replacement) Reflect.set(parent, key, replacement);
    else if (child instanceof Node || Array.isArray(child)) replaceCalls(child, replace);
  }
}

export default class CoreTransform {
  /** The compiler sets this. */
  declare program: Program;
  readonly #localBuffers = new LocalBuffers();

  afterParse(parser: Parser): void {
    const replace = (call: CallExpression): Node | undefined =>
      hashOf(call) ??
      this.#localBuffers.replace(call) ??
      (this.program.options.noAssert ? withoutAssertion(call) : undefined);
    for (const source of parser.sources) if (!source.isLibrary) replaceCalls(source.statements, replace);
    this.#localBuffers.declareSites(parser);
  }

  afterCompile(module: binaryen.Module): void {
    this.#localBuffers.place(module, this.program.options.memoryBase);
    // Lets the optimizer fold a small constant into an access's offset. No address is reached by wrapping round.
    binaryen.setLowMemoryUnused(true);
  }
}
