// Says in C what each of wasm3's operations does. Arithmetic is left to wasm3's own code. Moves, branches and calls have
// to know how the code is packed, and memory is reached by whole words where it can be.
import { MEMORY_LIMIT_BYTES } from "#contract";
import { type Frame, type Places, REGISTER, SLOTS_PER_ARGUMENT, SLOT_BYTES, wideConstant } from "./frame.js";
import { type Emitted, type ListedFunction, type Listing, WORD_BYTES, type Width } from "./listing.js";
import { type Snippet, c, constant, field, joined, offset, unsigned } from "./snippets.js";

/** Labels are the addresses of wasm3's operations. */
export interface Step {
  statement?: Snippet;
  /** It goes to its one target if this is true, or if it is false and `isNegated`. */
  condition?: Snippet;
  isNegated?: boolean;
  targets?: number[];
  /** Where it goes otherwise. */
  next?: number;
  /** With where that function's frame starts in this one. */
  call?: { callee: ListedFunction; offset: number };
  reads: Places;
  writes: Places;
}

/** The name of the primitive or the C function that stands for one of the module's, if it is not to be interpreted. */
export type NativeName = (callee: ListedFunction) => string | undefined;

type Effect = Omit<Step, "reads" | "writes">;

/** Takes an operation's words in order, and notes what it reads and writes. */
class Operands {
  reads: Places = 0n;
  writes: Places = 0n;
  #taken = 0;

  constructor(
    readonly emitted: Emitted,
    readonly frame: Frame,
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
  word(): number {
    return Number(this.bits() & 0xffffffffn);
  }

  read(slot: number, width: Width): Snippet {
    this.reads |= this.frame.places(slot, width);
    return this.frame.operand(slot, width);
  }

  write(slot: number, width: Width): Snippet {
    this.writes |= this.frame.places(slot, width);
    return this.frame.target(slot, width);
  }

  /** From the register if `form` is "r", and otherwise from the slot that the next word names. */
  take(form: string | undefined, width: Width): Snippet {
    if (form !== "r") return this.read(this.word(), width);
    this.reads |= REGISTER;
    return width === 1 ? c`r` : c`R_64`;
  }

  give(value: Snippet, width: Width): Effect {
    this.writes |= REGISTER;
    return this.then(width === 1 ? c`r = ${value};` : c`SET_R_64(${value});`);
  }

  then(statement: Snippet): Effect {
    return { statement, next: this.next };
  }
}

const widthOf = (type: string | undefined): Width => (type?.endsWith("64") ? 2 : 1);

function runWasm3(operands: Operands, forms: string, widths: Width[]): Snippet {
  const taken = Array.from(forms, (form, index) => ({ form, value: operands.take(form, widths[index] ?? 1) }));
  const inSlots = taken.filter(({ form }) => form !== "r").map(({ value }) => value);
  return c`WASM3(${operands.emitted.name}, ${joined(inSlots)})`;
}

function calculate(operands: Operands, [type, name = "", forms = ""]: string[]): Effect {
  const width = widthOf(/^(Wrap|Extend)_/.test(name) ? name : type);
  return operands.give(runWasm3(operands, forms, [width, width]), /Equal|Than/.test(name) ? 1 : widthOf(type));
}

/** Takes the words of an address and an offset. */
function locate(operands: Operands, form: string | undefined, type: string): Snippet {
  const bytes = Number(type.slice(1)) / 8;
  const slot = form === "r" ? NaN : operands.word();
  const added = operands.word();
  const address = (operands.frame.constantIn(slot) ?? NaN) + added;
  if (address + bytes <= MEMORY_LIMIT_BYTES && address % Math.min(bytes, 4) === 0)
    return c`FIXED(${type}, ${field({ type: address < 0x10000 ? "u16" : "u32", value: address })})`;
  const base = form === "r" ? operands.take(form, 1) : operands.read(slot, 1);
  return c`${bytes === 1 ? "BYTE" : "ANYWHERE"}(${type}, ${base}, ${offset(added)})`;
}

function store(operands: Operands, [from, type = "", valueForm, addressForm]: string[]): Effect {
  const value = operands.take(valueForm, widthOf(from));
  return operands.then(c`${locate(operands, addressForm, type)} = ${value};`);
}

/** One that preserves first copies the old value to another slot. */
function move(operands: Operands, [preserves, kind, type]: string[]): Effect {
  const [slot, width] = [operands.word(), widthOf(type)];
  const value = operands.take(kind === "Set" ? "r" : "s", width);
  const keeping = preserves ? c`${operands.write(operands.word(), width)} = ${operands.read(slot, width)}; ` : "";
  return operands.then(c`${keeping}${operands.write(slot, width)} = ${value};`);
}

function setConstant(operands: Operands, [type]: string[]): Effect {
  const bits = operands.bits();
  const [low, high] = [Number(bits & 0xffffffffn), Number(bits >> 32n)];
  const value = widthOf(type) === 1 ? c`(u32)${constant(low)}` : wideConstant(low, high);
  return operands.then(c`${operands.write(operands.word(), widthOf(type))} = ${value};`);
}

function useGlobal(operands: Operands, [verb, form, type]: string[]): Effect {
  const width = widthOf(type);
  const global = c`ALIGNED(u${width * 32}, globals + ${unsigned(operands.listing.globalAddresses.indexOf(operands.address()))})`;
  if (verb === "Get") return operands.then(c`${operands.write(operands.word(), width)} = ${global};`);
  return operands.then(c`${global} = ${operands.take(form === "i" ? "r" : "s", width)};`);
}

function branch(operands: Operands, form: string | undefined, isNegated: boolean): Effect {
  return { condition: operands.take(form, 1), isNegated, targets: [operands.address()], next: operands.next };
}

function branchByTable(operands: Operands): Effect {
  const [index, count] = [operands.take("s", 1), operands.word()];
  const targets = Array.from({ length: count + 1 }, () => operands.address());
  return { statement: c`SWITCH(${index}, ${unsigned(count)}, END);`, targets };
}

function callNative(name: string, { results, parameters, code }: ListedFunction, frame: Snippet): Snippet {
  const values = [...results, ...parameters].map(
    (width, index) => `ALIGNED(u${width * 32}, frame + ${index * SLOTS_PER_ARGUMENT * SLOT_BYTES})`,
  );
  const assignment = results.length > 0 ? `${values.shift()} = ` : "";
  const calling = code.length === 0 ? `PRIMITIVE(${[name, ...values]})` : `${name}(${values})`;
  return c`{ u8 *frame = slots + ${frame}; ${assignment}${calling}; FORGET_R(); }`;
}

function call(operands: Operands): Effect {
  const callee = operands.listing.functionAt.get(operands.address());
  if (!callee) throw new Error("wasm3 has emitted a call to no function");
  const [offset, name] = [operands.frame.offsetOf(operands.word()), operands.nativeName(callee)];
  const statement = name
    ? callNative(name, callee, unsigned(offset))
    : c`CALL(${field({ type: "function", value: callee })}, ${unsigned(offset)}, END);`;
  return { ...operands.then(statement), call: { callee, offset } };
}

/** By wasm3's names, which end in where the operands are, from the top of the stack down: "r" for its register, "s" for a slot. */
const TRANSLATIONS: [RegExp, (operands: Operands, parts: string[]) => Effect][] = [
  [/^(i\d+)_Load_(\w+)_([rs])$/, (o, [to, type = "", form]) => o.give(locate(o, form, type), widthOf(to))],
  [/^(i\d+)_Store_(\w+)_([rs])([rs])$/, store],
  [/^([iu]\d+)_(\w+)_([rs]{1,2})$/, calculate],
  [
    /^Select_(i\d+)_(\w+)$/,
    (o, [type, forms = ""]) => o.give(runWasm3(o, forms, [1, widthOf(type), widthOf(type)]), widthOf(type)),
  ],
  [/^Mem(Copy|Fill)$/, (o) => o.then(c`${runWasm3(o, "rss", [])}; FORGET_R();`)],
  [/^(Preserve|)(Set|Copy)Slot_(\w+)$/, move],
  [/^SetRegister_(\w+)$/, (o, [type]) => o.give(o.take("s", widthOf(type)), widthOf(type))],
  [/^Const(\d+)$/, setConstant],
  [/^(Get|Set)Global_([is])(\d+)$/, useGlobal],
  [/^BranchIf_([rs])$/, (o, [form]) => branch(o, form, false)],
  [/^ContinueLoopIf$/, (o) => branch(o, "r", false)],
  [/^(?:If|BranchIfPrologue)_([rs])$/, (o, [form]) => branch(o, form, true)],
  [/^BranchTable$/, branchByTable],
  [/^(Branch|ContinueLoop)$/, (o) => ({ next: o.address() })],
  [/^Loop$/, (o) => ({ next: o.next })],
  [/^Entry$/, (o) => (o.word(), { next: o.next })],
  [/^(Call|Compile)$/, call],
  [/^(Return|End)$/, () => ({ statement: c`RETURN();` })],
  [/^Unreachable$/, () => ({ statement: c`return trap(m3Err_trapUnreachable);` })],
];

export function stepFor(emitted: Emitted, frame: Frame, listing: Listing, nativeName: NativeName): Step {
  const operands = new Operands(emitted, frame, listing, nativeName);
  for (const [pattern, translate] of TRANSLATIONS) {
    const parts = pattern.exec(emitted.name)?.slice(1);
    if (parts) return { ...translate(operands, parts), reads: operands.reads, writes: operands.writes };
  }
  throw new Error(`The board's runtime lacks wasm3's ${emitted.name}`);
}
