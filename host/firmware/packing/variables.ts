// wasm3 uses a slot for one value after another, and copies values from slot to slot. These give each value one variable.
import { type Step, type Variable, isVariable, makePass } from "./graph.js";
import { Liveness } from "./liveness.js";

/** Variables that have been found to be one. */
class Unions {
  readonly #parents = new Map<Variable, Variable>();

  rootOf(variable: Variable): Variable {
    let root = variable;
    for (let parent; (parent = this.#parents.get(root));) root = parent;
    if (root !== variable) this.#parents.set(variable, root);
    return root;
  }

  join(variable: Variable, into: Variable): void {
    const [from, to] = [this.rootOf(variable), this.rootOf(into)];
    if (from !== to) this.#parents.set(from, to);
  }

  rename(steps: Step[]): void {
    for (const step of steps) {
      step.target &&= this.rootOf(step.target);
      step.sources = step.sources.map((source) => (isVariable(source) ? this.rootOf(source) : source));
    }
  }
}

/** Writes stay one variable only if some read may see either. */
export function splitVariables(steps: Step[]): void {
  const [liveness, unions] = [new Liveness(steps), new Unions()];
  const values = new Map(steps.map((step) => [step, new Map<Variable, Variable>()]));
  const valueAt = (step: Step, variable: Variable): Variable => {
    const value = values.get(step)?.get(variable) ?? { width: variable.width };
    values.get(step)?.set(variable, value);
    return value;
  };
  for (const step of steps) {
    const written = step.target && { width: step.target.width };
    for (const successor of step.successors) {
      for (const variable of liveness.before(successor)) {
        const value = written && variable === step.target ? written : valueAt(step, variable);
        if (values.get(successor)?.has(variable)) unions.join(value, valueAt(successor, variable));
        else values.get(successor)?.set(variable, value);
      }
    }
    step.sources = step.sources.map((source) => (isVariable(source) ? valueAt(step, source) : source));
    step.target = written;
  }
  unions.rename(steps);
}

/** Drops each copy whose two ends can be one variable. */
export function coalesce(steps: Step[]): void {
  const clashes = new Liveness(steps).clashes(
    steps,
    ({ action, sources }, other) => action.kind === "move" && other === sources[0],
  );
  const unions = new Unions();
  for (const step of steps) {
    const [source] = step.sources;
    if (step.action.kind !== "move" || !step.target || !isVariable(source)) continue;
    const [from, to] = [unions.rootOf(step.target), unions.rootOf(source)];
    if (clashes.get(from)?.has(to)) continue;
    for (const other of from === to ? [] : (clashes.get(from) ?? [])) {
      clashes.get(other)?.add(to);
      clashes.get(to)?.add(other);
    }
    unions.join(from, to);
    makePass(step);
  }
  unions.rename(steps);
}

/** A variable that is only ever given one constant is replaced by it. */
export function spreadConstants(steps: Step[]): void {
  const writers = new Map<Variable, Step | undefined>();
  for (const step of steps) if (step.target) writers.set(step.target, writers.has(step.target) ? undefined : step);
  for (const step of steps) {
    step.sources = step.sources.map((source) => {
      const writer = isVariable(source) ? writers.get(source) : undefined;
      const [value] = writer?.action.kind === "move" ? writer.sources : [];
      return value && !isVariable(value) ? value : source;
    });
  }
}
