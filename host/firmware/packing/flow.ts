// Puts a function's steps in one line, with as few jumps as it can.
import { Frame, withArguments } from "./frame.js";
import type { Step } from "./graph.js";
import type { ListedFunction, Listing } from "./listing.js";
import { simplified } from "./simplify.js";
import { type Snippet, c, field } from "./snippets.js";
import { statementsOf, testOf } from "./statements.js";
import { type NativeName, stepsOf } from "./steps.js";

export interface Statement extends Snippet {
  /** The steps that start here and are jumped to. */
  labels?: Step[];
  /** The labels that follow a SWITCH. */
  table?: Step[];
  /** Nothing can come after it in the same operation. */
  isFinal?: boolean;
  isInLoop?: boolean;
}

export interface Routine {
  listed: ListedFunction;
  frameBytes: number;
  /** With where each callee's frame starts in this one. */
  calls: { callee: ListedFunction; offset: number }[];
  statements: Statement[];
}

const FINAL = /^(CALL|SWITCH|RETURN|GO_TO|return)\b/;

const labelField = (value: Step): Snippet => field({ type: "label", value });

/** A jump to a return, or to a test that leads straight back here, is replaced by that. */
function jumpTo(step: Step, following: Step | undefined, frame: Frame): Snippet[] {
  if (step === following) return [];
  if (step.action.kind === "return") return statementsOf(step, frame);
  if (step.action.kind === "branch" && following && step.successors.includes(following))
    return jumpsOf(step, following, frame);
  return [c`GO_TO(pc + ${labelField(step)});`];
}

/** For a step that `following` comes after in the line. */
function jumpsOf(step: Step, following: Step | undefined, frame: Frame): Snippet[] {
  const [first, second] = step.successors;
  if (!first || step.action.kind === "switch") return [];
  if (!second) return jumpTo(first, following, frame);
  const [taken, otherwise] = first === following ? [second, first] : [first, second];
  const jump = c`JUMP_IF(${testOf(step, frame, first === following)}, ${labelField(taken)});`;
  return [jump, ...jumpTo(otherwise, following, frame)];
}

function labelsIn({ fields, table = [] }: Statement): Step[] {
  return [...fields.flatMap((each) => (each.type === "label" ? [each.value] : [])), ...table];
}

/** Drops the labels that nothing jumps to, and marks what lies between a jump back and its label. */
function markLabels(statements: Statement[]): void {
  const used = new Set(statements.flatMap(labelsIn));
  const indexes = new Map<Step, number>();
  for (const [index, statement] of statements.entries()) {
    statement.labels = statement.labels?.filter((label) => used.has(label));
    for (const label of statement.labels ?? []) indexes.set(label, index);
    for (const label of labelsIn(statement))
      for (const looped of statements.slice(indexes.get(label) ?? Infinity, index + 1)) looped.isInLoop = true;
  }
}

/** What comes after a jump or a return, and has no label, is left over from the replaced jumps. */
function withoutUnreached(statements: Statement[]): Statement[] {
  let isReached = true;
  return statements.filter(({ labels, isFinal, code }) => {
    const isKept = isReached || Boolean(labels?.length);
    isReached = isKept && (!isFinal || code.startsWith("CALL"));
    return isKept;
  });
}

function lineOf(steps: Step[], frame: Frame): Statement[] {
  let labels: Step[] = [];
  const statements = steps.flatMap((step, index) => {
    labels.push(step);
    return [...statementsOf(step, frame), ...jumpsOf(step, steps[index + 1], frame)].map((snippet): Statement => {
      const table = snippet.code.startsWith("SWITCH") ? step.successors : undefined;
      const statement = { ...snippet, labels, table, isFinal: FINAL.test(snippet.code) };
      labels = [];
      return statement;
    });
  });
  markLabels(statements);
  return withoutUnreached(statements);
}

export function routineFor(listed: ListedFunction, listing: Listing, nativeName: NativeName): Routine {
  const steps = withArguments(simplified(stepsOf(listed, listing, nativeName)));
  const frame = new Frame(steps, listed.parameters);
  const calls = steps.flatMap((step) =>
    step.action.kind === "call" ? { callee: step.action.callee, offset: frame.offsetOfCall(step) } : [],
  );
  return { listed, frameBytes: frame.bytes, calls, statements: lineOf(steps, frame) };
}
