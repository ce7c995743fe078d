// Chooses the operations. Each kind of statement starts as one, and the pair that most often stand together become
// another, again and again, as in byte-pair encoding. Each fusion saves two bytes of code and a dispatch.
import type { Routine, Statement } from "./flow.js";
import type { Step } from "./graph.js";
import { type Field, type Snippet, keyOf } from "./snippets.js";

export interface Operation {
  id: number;
  /** The values of their fields mean nothing. */
  statements: Snippet[];
  isFinal: boolean;
}

export interface Instruction {
  operation: Operation;
  fields: Field[];
  labels?: Step[];
  table?: Step[];
  /** A guess at how much it runs. */
  weight: number;
}

const LOOP_WEIGHT = 8;
/** A pair that has less weight than this is not worth the RAM that its operation would take. */
const LEAST_FUSED_WEIGHT = 150;
const MOST_OPERATIONS = 0x10000;

/** A number for two instructions that may be fused, or -1. */
function pairOf(first: Instruction | undefined, second: Instruction): number {
  if (!first || first.operation.isFinal || second.labels?.length) return -1;
  return first.operation.id * MOST_OPERATIONS + second.operation.id;
}

function heaviestPair(lines: Instruction[][]): number | undefined {
  const weights = new Map<number, number>();
  let [best, most] = [-1, LEAST_FUSED_WEIGHT - 1];
  for (const line of lines) {
    line.forEach((second, index) => {
      const pair = pairOf(line[index - 1], second);
      if (pair < 0) return;
      const weight = (weights.get(pair) ?? 0) + second.weight;
      weights.set(pair, weight);
      if (weight > most) [best, most] = [pair, weight];
    });
  }
  return best < 0 ? undefined : best;
}

function fusePair(line: Instruction[], pair: number, operation: Operation): Instruction[] {
  const fused: Instruction[] = [];
  for (const second of line) {
    const first = fused.at(-1);
    if (!first || pairOf(first, second) !== pair) fused.push(second);
    else fused.splice(-1, 1, { ...first, operation, fields: [...first.fields, ...second.fields], table: second.table });
  }
  return fused;
}

/** Gives each routine's instructions. */
export function fuse(routines: Routine[]): Instruction[][] {
  const operations: Operation[] = [];
  const add = (statements: Snippet[], isFinal = false): Operation =>
    operations[operations.push({ id: operations.length, statements, isFinal }) - 1] as Operation;
  const single = new Map<string, Operation>();
  const instructionFor = (statement: Statement): Instruction => {
    const operation = single.get(keyOf(statement)) ?? add([statement], statement.isFinal);
    single.set(keyOf(statement), operation);
    const { fields, labels, table, isInLoop } = statement;
    return { operation, fields, labels, table, weight: isInLoop ? LOOP_WEIGHT : 1 };
  };

  let lines = routines.map(({ statements }) => statements.map(instructionFor));
  for (let pair: number | undefined; (pair = heaviestPair(lines)) !== undefined;) {
    const parts = [Math.floor(pair / MOST_OPERATIONS), pair % MOST_OPERATIONS].flatMap((id) => operations[id] ?? []);
    const [chosen, operation] = [
      pair,
      add(
        parts.flatMap(({ statements }) => statements),
        parts[1]?.isFinal,
      ),
    ];
    lines = lines.map((line) => fusePair(line, chosen, operation));
  }
  return lines;
}
