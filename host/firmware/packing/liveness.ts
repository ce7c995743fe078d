// Which variables may still be read at each step, and which can therefore not share a place.
import { type Operand, type Step, type Variable, isVariable, predecessorsOf } from "./graph.js";

const NO_VARIABLES: ReadonlySet<Variable> = new Set();

export class Liveness {
  readonly #before: Map<Step, Set<Variable>>;

  constructor(steps: Step[], readsOf = (step: Step): Operand[] => step.sources) {
    const predecessors = predecessorsOf(steps);
    this.#before = new Map(steps.map((step) => [step, new Set()]));
    for (const reader of steps) {
      for (const variable of readsOf(reader).filter(isVariable)) {
        for (let waiting = [reader], step; (step = waiting.pop());) {
          if (this.before(step).has(variable)) continue;
          this.#before.get(step)?.add(variable);
          for (const earlier of predecessors.get(step) ?? []) if (earlier.target !== variable) waiting.push(earlier);
        }
      }
    }
  }

  before(step?: Step): ReadonlySet<Variable> {
    return (step && this.#before.get(step)) ?? NO_VARIABLES;
  }

  isReadAfter({ successors }: Step, variable?: Variable): boolean {
    return variable !== undefined && successors.some((successor) => this.before(successor).has(variable));
  }

  /** For each variable, those that are live where one of `writers` writes it, and the other way round. */
  clashes(
    writers: Step[],
    isExempt: (writer: Step, other: Variable) => boolean = () => false,
  ): Map<Variable, Set<Variable>> {
    const clashes = new Map<Variable, Set<Variable>>();
    const of = (variable: Variable): Set<Variable> =>
      clashes.get(variable) ?? (clashes.set(variable, new Set()).get(variable) as Set<Variable>);
    for (const step of writers) {
      const { target, successors } = step;
      if (!target) continue;
      of(target);
      for (const other of this.before(successors[0])) {
        if (other === target || isExempt(step, other)) continue;
        of(target).add(other);
        of(other).add(target);
      }
    }
    return clashes;
  }
}
