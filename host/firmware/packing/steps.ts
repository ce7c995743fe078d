// Reads the operations that wasm3 has emitted for a function into a graph.
import { type Action, type Operand, type Step, type Variable, tidied } from "./graph.js";
import { type Emitted, type ListedFunction, type Listing, WORD_BYTES, type Width } from "./listing.js";
import { Liveness } from "./liveness.js";

/** The name of the primitive or the C function that stands for one of the module's, if it is not to be interpreted. */
export type NativeName = (callee: ListedFunction) => string | undefined;

/** wasm3 gives a result or an argument two slots, whatever its width. The locals follow, then the constants, then temporaries. */
const SLOTS_PER_ARGUMENT = 2;
const REGISTER = -1;

const widthOf = (type: string | undefined): Width => (type?.endsWith("64") ? 2 : 1);

class Slots {
  readonly #variables = new Map<number, Variable>();

  constructor(readonly listed: ListedFunction) {}

  variable(slot: number, width: Width): Variable {
    const key = slot * 2 + width;
    return this.#variables.get(key) ?? (this.#variables.set(key, { width }).get(key) as Variable);
  }

  operand(slot: number, width: Width): Operand {
    const { results, parameters, localSlots, constants } = this.listed;
    const index = slot - (results.length + parameters.length) * SLOTS_PER_ARGUMENT - localSlots;
    const [low, high = 0] = [constants[index], width === 2 ? constants[index + 1] : 0];
    return low === undefined ? this.variable(slot, width) : { width, bits: BigInt(low) | (BigInt(high) << 32n) };
  }

  /** Of a call whose frame starts at `base`. */
  argumentsOf({ results, parameters }: ListedFunction, base: number): Variable[] {
    return parameters.map((width, index) => this.variable(base + (results.length + index) * SLOTS_PER_ARGUMENT, width));
  }
}

/** Takes an operation's words in order. */
class Words {
  #taken = 0;

  constructor(
    readonly emitted: Emitted,
    readonly slots: Slots,
    readonly listing: Listing,
    readonly nativeName: NativeName,
  ) {}

  get next(): number {
    return this.emitted.address + (1 + this.#taken) * WORD_BYTES;
  }

  bits(): bigint {
    return this.emitted.words[this.#taken++] ?? 0n;
  }

  address(): number {
    return Number(this.bits());
  }

  /** wasm3 writes only the low half of a word that holds a number. */
  number(): number {
    return Number(this.bits() & 0xffffffffn);
  }

  /** The register if `form` is "r", and otherwise the slot that the next word names. */
  source(form: string | undefined, width: Width): Operand {
    return this.slots.operand(form === "r" ? REGISTER : this.number(), width);
  }

  sources(forms: string, widths: Width[]): Operand[] {
    return Array.from(forms, (form, index) => this.source(form, widths[index] ?? 1)).reverse();
  }

  target(form: string, width: Width): Variable {
    return this.slots.variable(form === "r" ? REGISTER : this.number(), width);
  }
}

/** Without labels, which are the addresses of wasm3's operations, it goes on to the next. */
type Draft = Omit<Step, "successors"> & { labels?: number[] };

const draft = (action: Action, sources: Operand[] = [], target?: Variable): Draft => ({ action, sources, target });
const moving = (target: Variable, source: Operand): Draft => draft({ kind: "move" }, [source], target);

function calculate(words: Words, [type, name = "", forms = ""]: string[]): Draft {
  const width = widthOf(/^(Wrap|Extend)_/.test(name) ? name : type);
  const target = words.target("r", /Equal|Than/.test(name) ? 1 : widthOf(type));
  return draft({ kind: "calculate", name: `${type}_${name}` }, words.sources(forms, [width, width]), target);
}

function select(words: Words, [type, forms = ""]: string[]): Draft {
  const sources = words.sources(forms, [1, widthOf(type), widthOf(type)]);
  return draft({ kind: "calculate", name: `Select_${type}` }, sources, words.target("r", widthOf(type)));
}

function load(words: Words, [to, type = "", form]: string[]): Draft {
  const base = words.source(form, 1);
  return draft({ kind: "load", type, offset: words.number() }, [base], words.target("r", widthOf(to)));
}

function store(words: Words, [from, type = "", forms = ""]: string[]): Draft {
  const sources = words.sources(forms, [widthOf(from), 1]);
  return draft({ kind: "store", type, offset: words.number() }, sources);
}

/** One that preserves first copies the old value to another slot. */
function move(words: Words, [preserves, kind, type]: string[]): Draft[] {
  const width = widthOf(type);
  const [target, source] = [words.target("s", width), words.source(kind === "Set" ? "r" : "s", width)];
  return [...(preserves ? [moving(words.target("s", width), target)] : []), moving(target, source)];
}

function setConstant(words: Words, [type]: string[]): Draft {
  const [width, bits] = [widthOf(type), words.bits()];
  return moving(words.target("s", width), { width, bits: BigInt.asUintN(width * 32, bits) });
}

function useGlobal(words: Words, [verb, form, type]: string[]): Draft {
  const [width, index] = [widthOf(type), words.listing.globalAddresses.indexOf(words.address())];
  if (verb === "Get") return draft({ kind: "getGlobal", index }, [], words.target("s", width));
  return draft({ kind: "setGlobal", index }, [words.source(form === "i" ? "r" : "s", width)]);
}

function branch(words: Words, form: string | undefined, isNegated: boolean): Draft {
  const [source, labels] = [words.source(form, 1), [words.address(), words.next]];
  return { ...draft({ kind: "branch" }, [source]), labels: isNegated ? labels.reverse() : labels };
}

function branchByTable(words: Words): Draft {
  const [source, count] = [words.source("s", 1), words.number()];
  return { ...draft({ kind: "switch" }, [source]), labels: Array.from({ length: count + 1 }, () => words.address()) };
}

function call(words: Words): Draft {
  const [callee, base, { slots }] = [words.listing.functionAt.get(words.address()), words.number(), words];
  if (!callee) throw new Error("wasm3 has emitted a call to no function");
  const [result] = callee.results.map((width) => slots.variable(base, width));
  return draft({ kind: "call", callee, native: words.nativeName(callee) }, slots.argumentsOf(callee, base), result);
}

function leave({ slots }: Words): Draft {
  return {
    ...draft(
      { kind: "return" },
      slots.listed.results.map((width) => slots.variable(0, width)),
    ),
    labels: [],
  };
}

/** By wasm3's names, which end in where the operands are, from the top of the stack down: "r" for its register, "s" for a slot. */
const TRANSLATIONS: [RegExp, (words: Words, parts: string[]) => Draft | Draft[]][] = [
  [/^(i\d+)_Load_(\w+)_([rs])$/, load],
  [/^(i\d+)_Store_(\w+)_([rs]{2})$/, store],
  [/^([iu]\d+)_(\w+)_([rs]{1,2})$/, calculate],
  [/^Select_(i\d+)_(\w+)$/, select],
  [/^(MemCopy|MemFill)$/, (words, [name = ""]) => draft({ kind: "bulk", name }, words.sources("rss", []))],
  [/^(Preserve|)(Set|Copy)Slot_(\w+)$/, move],
  [
    /^SetRegister_(\w+)$/,
    (words, [type]) => moving(words.target("r", widthOf(type)), words.source("s", widthOf(type))),
  ],
  [/^Const(\d+)$/, setConstant],
  [/^(Get|Set)Global_([is])(\d+)$/, useGlobal],
  [/^BranchIf_([rs])$/, (words, [form]) => branch(words, form, false)],
  [/^ContinueLoopIf$/, (words) => branch(words, "r", false)],
  [/^(?:If|BranchIfPrologue)_([rs])$/, (words, [form]) => branch(words, form, true)],
  [/^BranchTable$/, branchByTable],
  [/^(Branch|ContinueLoop)$/, (words) => ({ ...draft({ kind: "pass" }), labels: [words.address()] })],
  [/^Loop$/, () => draft({ kind: "pass" })],
  [/^Entry$/, (words) => (words.number(), draft({ kind: "pass" }))],
  [/^(Call|Compile)$/, call],
  [/^(Return|End)$/, leave],
  [/^Unreachable$/, () => ({ ...draft({ kind: "trap" }), labels: [] })],
];

function draftsFor(words: Words): Draft[] {
  for (const [pattern, translate] of TRANSLATIONS) {
    const parts = pattern.exec(words.emitted.name)?.slice(1);
    if (parts) return [translate(words, parts)].flat();
  }
  throw new Error(`The board's runtime lacks wasm3's ${words.emitted.name}`);
}

/** Each leads to the one after it. */
function chained(drafts: Draft[], following: Step[] = []): Step[] {
  const steps = drafts.map(({ action, sources, target }): Step => ({ action, sources, target, successors: following }));
  steps.slice(1).forEach((step, index) => Object.assign(steps[index] ?? {}, { successors: [step] }));
  return steps;
}

function bodyOf(slots: Slots, listing: Listing, nativeName: NativeName): Step[] {
  const operations = new Map(
    slots.listed.code.map((emitted) => {
      const words = new Words(emitted, slots, listing, nativeName);
      const drafts = draftsFor(words);
      return [emitted.address, { steps: chained(drafts), labels: drafts.at(-1)?.labels ?? [words.next] }];
    }),
  );
  // Only code that cannot be reached goes to no operation.
  const [nowhere] = chained([draft({ kind: "trap" })]);
  for (const { steps, labels } of operations.values())
    Object.assign(steps.at(-1) ?? {}, {
      successors: labels.map((label) => operations.get(label)?.steps[0] ?? nowhere),
    });
  const body = tidied([...operations.values()].flatMap(({ steps }) => steps));
  if (body.some(({ successors }) => successors.includes(nowhere as Step)))
    throw new Error("wasm3 has emitted a jump to no operation");
  return body;
}

/** wasm3 clears every local on entry. Here that is done only for those that are read first. */
export function stepsOf(listed: ListedFunction, listing: Listing, nativeName: NativeName): Step[] {
  const slots = new Slots(listed);
  const [body, parameters] = [bodyOf(slots, listing, nativeName), slots.argumentsOf(listed, 0)];
  const locals = [...new Liveness(body).before(body[0])].filter((variable) => !parameters.includes(variable));
  const entry = [
    draft({ kind: "pass" }),
    ...parameters.map((variable, index) => draft({ kind: "parameter", index }, [], variable)),
    ...locals.map((variable) => moving(variable, { width: variable.width, bits: 0n })),
  ];
  return tidied([...chained(entry, body.slice(0, 1)), ...body]);
}
