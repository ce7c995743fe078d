// A function as a graph of steps over variables. Each of wasm3's slots is a variable, and so is its register.
import { MEMORY_LIMIT_BYTES } from "#contract";
import type { ListedFunction, Width } from "./listing.js";

/** Two are the same only if they are one object. */
export interface Variable {
  width: Width;
  bits?: undefined;
}

export interface Constant {
  width: Width;
  bits: bigint;
}

export type Operand = Variable | Constant;

export type Action =
  | { kind: "pass" | "move" | "switch" | "return" | "trap" }
  /** Where it is among the function's parameters. */
  | { kind: "parameter"; index: number }
  /** By the name of one of wasm3's operations, without the ending that says where its operands are. */
  | { kind: "calculate" | "bulk"; name: string }
  /** By the name of a comparison. Without one, it tests its source for not being zero. */
  | { kind: "branch"; name?: string }
  | { kind: "load" | "store"; type: string; offset: number }
  | { kind: "getGlobal" | "setGlobal"; index: number }
  /** With the name of the primitive or the C function that stands for the callee, if that is not interpreted. */
  | { kind: "call"; callee: ListedFunction; native?: string };

export interface Step {
  action: Action;
  target?: Variable;
  /** In Wasm's order. */
  sources: Operand[];
  /** A branch goes to the first if its test holds. */
  successors: Step[];
}

export const isVariable = (operand?: Operand): operand is Variable =>
  operand !== undefined && operand.bits === undefined;

export function makePass(step: Step): void {
  Object.assign(step, { action: { kind: "pass" }, target: undefined, sources: [] });
}

/** The address of a load or a store, if the build can tell that it is aligned and within the memory. */
export function fixedAddressOf({ action, sources: [base] }: Step): number | undefined {
  if (!("offset" in action) || base?.bits === undefined) return undefined;
  const [address, bytes] = [Number(base.bits) + action.offset, Number(action.type.slice(1)) / 8];
  return address + bytes <= MEMORY_LIMIT_BYTES && address % Math.min(bytes, 4) === 0 ? address : undefined;
}

export function predecessorsOf(steps: Step[]): Map<Step, Step[]> {
  const predecessors = new Map(steps.map((step): [Step, Step[]] => [step, []]));
  for (const step of steps) for (const successor of step.successors) predecessors.get(successor)?.push(step);
  return predecessors;
}

/** Past the steps that only go elsewhere. An empty loop stays. */
function destinationOf(step: Step): Step {
  for (const seen = new Set<Step>(); step.action.kind === "pass" && !seen.has(step); step = step.successors[0] ?? step)
    seen.add(step);
  return step;
}

/** The steps that do something and can be reached from the first, in their order. Nothing may lead back to the first. */
export function tidied(steps: Step[]): Step[] {
  const reached = new Set(steps.slice(0, 1));
  for (const step of reached) {
    step.successors = step.successors.map(destinationOf);
    for (const successor of step.successors) reached.add(successor);
  }
  return steps.filter((step) => reached.has(step));
}
