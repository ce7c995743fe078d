// Takes out the work that wasm3 emits because it compiles in one pass: copies, unread values, and truth values that are
// made only to be tested.
import { isComparison } from "./comparisons.js";
import { type Step, fixedAddressOf, isVariable, makePass, predecessorsOf, tidied } from "./graph.js";
import { Liveness } from "./liveness.js";
import { coalesce, splitVariables, spreadConstants } from "./variables.js";

/** Each undoes one more level of `&&` and `||`. */
const ROUNDS = 3;

/** It has no effect but its result, and cannot trap. */
function isPure(step: Step): boolean {
  const { action } = step;
  if (action.kind === "calculate") return !/Divide|Remainder/.test(action.name);
  return action.kind === "load" ? fixedAddressOf(step) !== undefined : ["move", "getGlobal"].includes(action.kind);
}

function dropUnread(steps: Step[]): void {
  const liveness = new Liveness(steps);
  for (const step of steps) if (isPure(step) && !liveness.isReadAfter(step, step.target)) makePass(step);
}

const testedBy = ({ action, sources }: Step): unknown => action.kind === "branch" && !action.name && sources[0];

/** A branch on what the step before has compared does the comparing itself. */
function mergeTests(steps: Step[]): void {
  const [liveness, predecessors] = [new Liveness(steps), predecessorsOf(steps)];
  for (const step of steps) {
    const { action, target, sources } = step;
    const [branch] = step.successors;
    if (action.kind !== "calculate" || !branch || testedBy(branch) !== target) continue;
    if (predecessors.get(branch)?.length !== 1 || liveness.isReadAfter(branch, target)) continue;
    if (action.name === "i32_EqualToZero")
      Object.assign(branch, { sources, successors: branch.successors.toReversed() });
    else if (isComparison(action.name))
      Object.assign(branch, { sources, action: { kind: "branch", name: action.name } });
    else continue;
    makePass(step);
  }
}

/** A branch whose outcome is known from the way there, or makes no difference, is passed by. */
function passKnownTests(step: Step): void {
  const [source] = step.sources;
  const isMoot = step.action.kind === "branch" && step.successors[0] === step.successors[1];
  if (isMoot || (testedBy(step) && !isVariable(source))) {
    step.successors = step.successors.slice(source?.bits ? 0 : 1).slice(0, 1);
    return makePass(step);
  }
  const isConstant = step.action.kind === "move" && !isVariable(source);
  const known = isConstant ? step.target : testedBy(step);
  step.successors = step.successors.map((next, index) =>
    known && testedBy(next) === known ? (next.successors[isConstant ? Number(!source?.bits) : index] ?? next) : next,
  );
}

/** A step whose result is at once tested or returned gets its own copy of the step that does that. */
function withOwnEnding(step: Step, predecessors: Map<Step, Step[]>): Step[] {
  const [next] = step.successors;
  if (!step.target || !next || next.sources[0] !== step.target || predecessors.get(next)?.length === 1) return [step];
  if (next.action.kind !== "return" && !(testedBy(next) && step.action.kind !== "move")) return [step];
  const copy = { ...next };
  step.successors = [copy];
  return [step, copy];
}

function shareNoEndings(steps: Step[]): Step[] {
  const predecessors = predecessorsOf(steps);
  return steps.flatMap((step) => withOwnEnding(step, predecessors));
}

export function simplified(steps: Step[]): Step[] {
  const apply = (pass: (steps: Step[]) => void): void => (pass(steps), void (steps = tidied(steps)));
  for (let round = 0; round < ROUNDS; round++) {
    for (const pass of [splitVariables, spreadConstants, dropUnread, coalesce, mergeTests]) apply(pass);
    for (let again = 0; again < ROUNDS; again++) apply(() => steps.forEach(passKnownTests));
    steps = tidied(shareNoEndings(steps));
  }
  for (const pass of [splitVariables, spreadConstants, dropUnread, mergeTests]) apply(pass);
  return steps;
}
