// Puts a function's steps in one line, with as few jumps as it can. wasm3 clears every local on entry, and keeps its register
// through every call. Here each is done only where the value is read afterwards.
import { Frame, type Places, REGISTER } from "./frame.js";
import type { ListedFunction, Listing } from "./listing.js";
import { type Snippet, c, constant, field } from "./snippets.js";
import { type NativeName, type Step, stepFor } from "./steps.js";

export interface Statement extends Snippet {
  /** Set if anything jumps to it. */
  label?: number;
  /** The labels that follow a SWITCH. */
  table?: number[];
  /** Nothing can come after it in the same operation. */
  isFinal?: boolean;
  isInLoop?: boolean;
}

export interface Routine {
  listed: ListedFunction;
  frameBytes: number;
  calls: NonNullable<Step["call"]>[];
  statements: Statement[];
}

type Steps = Map<number, Step>;

const successorsOf = ({ targets = [], next }: Step): number[] => (next === undefined ? targets : [...targets, next]);

/** Where a jump to `label` ends up, past the steps that only go elsewhere. */
function destinationOf(steps: Steps, label: number): number {
  for (const seen = new Set<number>(); !seen.has(label);) {
    const step = steps.get(label);
    if (!step) throw new Error("wasm3 has emitted a jump to no operation");
    if (step.statement || step.condition || step.next === undefined) break;
    seen.add(label);
    label = step.next;
  }
  return label;
}

/** Those that can be reached from `first`, in their order. */
function reachable(steps: Steps, first: number): Steps {
  const reached = new Set([first]);
  for (const label of reached) {
    const step = steps.get(label) as Step;
    step.targets &&= step.targets.map((target) => destinationOf(steps, target));
    step.next &&= destinationOf(steps, step.next);
    for (const successor of successorsOf(step)) reached.add(successor);
  }
  return new Map([...steps].filter(([label]) => reached.has(label)));
}

/** For each step, the places whose values may still be read after it. */
function liveAfter(steps: Steps): Map<Step, Places> {
  const live = new Map<Step, Places>();
  const before = (step?: Step): Places => (step ? step.reads | ((live.get(step) ?? 0n) & ~step.writes) : 0n);
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const step of [...steps.values()].reverse()) {
      const places = successorsOf(step).reduce((all, label) => all | before(steps.get(label)), 0n);
      hasChanged ||= places !== live.get(step);
      live.set(step, places);
    }
  }
  return live;
}

const labelField = (value: number): Snippet => field({ type: "label", value });

function statementsOf(step: Step, frame: Frame, live: Places): Statement[] {
  if (!step.statement) return [];
  const isFinal = step.next === undefined || step.statement.code.startsWith("CALL(");
  const statement = { ...step.statement, table: step.targets, isFinal };
  const losesRegister = step.call !== undefined && (live & REGISTER) !== 0n;
  return losesRegister ? [c`${frame.spill} = R_64;`, statement, c`SET_R_64(${frame.spill});`] : [statement];
}

/** For a step that is followed in the line by the one at `following`. */
function jumpsOf(step: Step, steps: Steps, following: number | undefined): Statement[] {
  const jumps: Statement[] = [];
  let { next, isNegated } = step;
  if (step.condition && next !== undefined) {
    let [target = next] = step.targets ?? [];
    if (target === following) [target, next, isNegated] = [next, target, !isNegated];
    jumps.push(c`JUMP_IF(${isNegated ? "!" : ""}${step.condition}, ${labelField(target)});`);
  }
  if (next === undefined || next === following) return jumps;
  const isReturn = steps.get(next)?.statement?.code === "RETURN();";
  return [...jumps, { ...(isReturn ? c`RETURN();` : c`GO_TO(pc + ${labelField(next)});`), isFinal: true }];
}

export function labelsIn({ fields, table = [] }: Pick<Statement, "fields" | "table">): number[] {
  return [...fields.flatMap((each) => (each.type === "label" ? [each.value] : [])), ...table];
}

/** Drops the labels that nothing jumps to, and marks what lies between a jump back and its label. */
function markLabels(statements: Statement[]): void {
  const used = new Set(statements.flatMap(labelsIn));
  const indexes = new Map<number, number>();
  for (const [index, statement] of statements.entries()) {
    if (statement.label !== undefined && used.has(statement.label)) indexes.set(statement.label, index);
    else delete statement.label;
    for (const label of labelsIn(statement))
      for (const looped of statements.slice(indexes.get(label) ?? Infinity, index + 1)) looped.isInLoop = true;
  }
}

export function routineFor(listed: ListedFunction, listing: Listing, nativeName: NativeName): Routine {
  const frame = new Frame(listed);
  const all = new Map(listed.code.map((emitted) => [emitted.address, stepFor(emitted, frame, listing, nativeName)]));
  const steps = reachable(all, listed.code[0]?.address ?? 0);
  const [labels, live] = [[...steps.keys()], liveAfter(steps)];
  const statements = [...steps.values()].flatMap((step, index): Statement[] => {
    const places = live.get(step) ?? 0n;
    const clearing =
      index > 0 ? [] : frame.slotsIn(places).map((slot) => c`${frame.target(slot, 1)} = (u32)${constant(0)};`);
    const [first, ...rest] = [
      ...clearing,
      ...statementsOf(step, frame, places),
      ...jumpsOf(step, steps, labels[index + 1]),
    ];
    return first ? [{ ...first, label: labels[index] }, ...rest] : [];
  });
  markLabels(statements);
  return { listed, frameBytes: frame.bytes, calls: [...steps.values()].flatMap(({ call }) => call ?? []), statements };
}
