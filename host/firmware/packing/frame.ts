// Gives a function's variables their places. Whatever a step works out is left in the register, and goes to a slot only if it is
// read after that has been used again. A function gets its last argument in the register, and gives its result there. Its other
// arguments are the start of its frame.
import { type Operand, type Step, type Variable, isVariable, predecessorsOf } from "./graph.js";
import type { Width } from "./listing.js";
import { Liveness } from "./liveness.js";

const SLOT_BYTES = 4;

export const bytesOf = (widths: Width[]): number => widths.reduce((sum, width) => sum + width * SLOT_BYTES, 0);

/** Those that a call takes from slots. */
const slotArgumentsOf = ({ action, sources }: Step): Operand[] => (action.kind === "call" ? sources.slice(0, -1) : []);

/** The step that works out a call's argument, if it may put that straight in its place, since nothing else reads it or calls. */
function writerOf(argument: Operand, call: Step, predecessors: Map<Step, Step[]>): Step | undefined {
  for (let step = call; ;) {
    const [earlier, other] = predecessors.get(step) ?? [];
    if (!earlier || other || earlier.successors.length > 1 || earlier.action.kind === "parameter") return undefined;
    if (earlier.target === argument) return earlier;
    if (earlier.action.kind === "call" || earlier.sources.includes(argument)) return undefined;
    step = earlier;
  }
}

/** Gives each argument that goes in a slot a variable of its own. */
export function withArguments(steps: Step[]): Step[] {
  const [liveness, predecessors] = [new Liveness(steps), predecessorsOf(steps)];
  return steps.flatMap((step) => {
    const given = step.sources;
    const moves = slotArgumentsOf(step).flatMap((argument, index): Step[] => {
      const own: Variable = { width: argument.width };
      const isOnlyUse =
        isVariable(argument) &&
        (argument === step.target || !liveness.isReadAfter(step, argument)) &&
        given.indexOf(argument) === given.lastIndexOf(argument);
      const writer = isOnlyUse ? writerOf(argument, step, predecessors) : undefined;
      step.sources = step.sources.with(index, own);
      if (writer) writer.target = own;
      return writer ? [] : [{ action: { kind: "move" }, target: own, sources: [argument], successors: [] }];
    });
    return moves.length === 0 ? [step] : putBefore(step, moves, predecessors);
  });
}

/** `step` becomes the first of them, so that whatever led to it still does. */
function putBefore(step: Step, [first, ...others]: Step[], predecessors: Map<Step, Step[]>): Step[] {
  const moved = { ...step };
  const line = [Object.assign(step, first), ...others, moved];
  line.slice(0, -1).forEach((each, index) => (each.successors = line.slice(index + 1, index + 2)));
  for (const successor of moved.successors)
    predecessors.set(successor, predecessors.get(successor)?.map((each) => (each === step ? moved : each)) ?? []);
  return line;
}

export class Frame {
  bytes = 0;
  /** What is in the register before each step. */
  readonly #held = new Map<Step, Variable | undefined>();
  /** Of the reads from slots. */
  readonly #liveness: Liveness;
  readonly #clashes: Map<Variable, Set<Variable>>;
  readonly #offsets = new Map<Variable, number>();
  readonly #callOffsets = new Map<Step, number>();

  constructor(
    steps: Step[],
    readonly parameters: Width[],
  ) {
    this.#followRegister(steps);
    this.#liveness = new Liveness(steps, (step) => step.sources.filter((_, index) => !this.isInRegister(step, index)));
    this.#clashes = this.#liveness.clashes(steps.filter((step) => this.needsSlot(step)));
    const calls = steps.filter(({ action }) => action.kind === "call");
    for (const { action, target } of steps)
      if (action.kind === "parameter" && action.index < parameters.length - 1 && target && this.#clashes.has(target))
        this.#place(target, bytesOf(parameters.slice(0, action.index)));
    for (const variable of this.#inOrderOfNeed(calls)) this.#place(variable, this.#firstFree(variable));
    for (const call of calls) this.#placeArguments(call);
  }

  isInRegister(step: Step, index: number): boolean {
    return step.sources[index] === this.#held.get(step) && index >= slotArgumentsOf(step).length;
  }

  /** Whether its result is made in the register. Any other is made in its slot. */
  givesInRegister({ action, target }: Step): boolean {
    if (action.kind === "parameter") return action.index === this.parameters.length - 1;
    return target !== undefined && action.kind !== "move";
  }

  needsSlot(step: Step): boolean {
    return this.#liveness.isReadAfter(step, step.target);
  }

  offsetOf(variable: Variable): number {
    const offset = this.#offsets.get(variable);
    if (offset === undefined) throw new Error("A variable is read that has no slot");
    return offset;
  }

  /** Where the frame of the function that it calls starts in this one. */
  offsetOfCall(call: Step): number {
    return this.#callOffsets.get(call) ?? 0;
  }

  /** Nothing is known at the top of a loop. */
  #followRegister(steps: Step[]): void {
    const [predecessors, after] = [predecessorsOf(steps), new Map<Step, Variable | undefined>()];
    for (const step of steps) {
      const [held, ...others] = (predecessors.get(step) ?? []).map((earlier) => after.get(earlier));
      const before = others.every((other) => other === held) ? held : undefined;
      const keeps = ["pass", "move", "store", "setGlobal"].includes(step.action.kind) && step.target !== before;
      this.#held.set(step, before);
      after.set(step, this.givesInRegister(step) ? step.target : keeps ? before : undefined);
    }
  }

  /** Those that outlast most calls come first, so that the callees' frames start early. */
  #inOrderOfNeed(calls: Step[]): Variable[] {
    const counts = new Map(Array.from(this.#clashes.keys(), (variable) => [variable, 0]));
    for (const call of calls)
      for (const variable of this.#outlasting(call)) counts.set(variable, (counts.get(variable) ?? 0) + 1);
    for (const variable of [...this.#offsets.keys(), ...calls.flatMap(slotArgumentsOf)])
      counts.delete(variable as Variable);
    return [...counts].sort(([, a], [, b]) => b - a).map(([variable]) => variable);
  }

  #outlasting(call: Step): Variable[] {
    return [...this.#liveness.before(call.successors[0])].filter((variable) => variable !== call.target);
  }

  #endOf(variable: Variable): number {
    const offset = this.#offsets.get(variable);
    return offset === undefined ? 0 : offset + variable.width * SLOT_BYTES;
  }

  #firstFree(variable: Variable): number {
    const others = [...(this.#clashes.get(variable) ?? [])].filter((other) => this.#offsets.has(other));
    let offset = 0;
    for (const other of others.sort((a, b) => this.offsetOf(a) - this.offsetOf(b)))
      if (this.offsetOf(other) < offset + variable.width * SLOT_BYTES) offset = Math.max(offset, this.#endOf(other));
    return offset;
  }

  #place(variable: Variable, offset: number): void {
    this.#offsets.set(variable, offset);
    this.bytes = Math.max(this.bytes, this.#endOf(variable));
  }

  /** They go above all that is needed while they are being written, or after the call. */
  #placeArguments(call: Step): void {
    const own = slotArgumentsOf(call).filter(isVariable);
    const below = [...this.#outlasting(call), ...own.flatMap((argument) => [...(this.#clashes.get(argument) ?? [])])];
    const start = Math.max(0, ...below.map((variable) => this.#endOf(variable)));
    this.#callOffsets.set(call, start);
    own.forEach((argument, index) =>
      this.#place(argument, start + bytesOf(own.slice(0, index).map(({ width }) => width))),
    );
  }
}
