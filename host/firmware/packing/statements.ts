// Says each step in C. Arithmetic is left to wasm3's own code. Moves, branches and calls have to know how the code is packed,
// and memory is reached by whole words where it can be.
import { mirrorOf, oppositeOf } from "./comparisons.js";
import { type Frame, bytesOf } from "./frame.js";
import { type Action, type Operand, type Step, type Variable, fixedAddressOf, isVariable } from "./graph.js";
import type { Width } from "./listing.js";
import { type Snippet, c, constant, field, joined, offset, unsigned } from "./snippets.js";

/** Where an operand is. Operations that allow it have their operands in this order, so that there are fewer of them. */
enum Place {
  Register,
  Slot,
  Code,
}

interface Value extends Snippet {
  place: Place;
  operand: Operand;
}

const registerOf = (width: Width): Snippet => (width === 1 ? c`r` : c`R_64`);
const giving = (value: Snippet, width: Width): Snippet => (width === 1 ? c`r = ${value};` : c`SET_R_64(${value});`);

function slotOf(variable: Variable, frame: Frame): Snippet {
  return c`${variable.width === 1 ? "SLOT" : "SLOT_64"}(${unsigned(frame.offsetOf(variable))})`;
}

function inCode(bits: bigint, width: Width): Value {
  const [low, high] = [constant(Number(BigInt.asUintN(32, bits))), constant(Number(bits >> 32n))];
  return { ...(width === 1 ? c`(u32)${low}` : c`WIDE(${low}, ${high})`), place: Place.Code, operand: { width, bits } };
}

function valuesOf(step: Step, frame: Frame): Value[] {
  return step.sources.map((operand, index) => {
    if (!isVariable(operand)) return inCode(operand.bits, operand.width);
    if (frame.isInRegister(step, index)) return { ...registerOf(operand.width), place: Place.Register, operand };
    return { ...slotOf(operand, frame), place: Place.Slot, operand };
  });
}

/** The same operation in its usual form: `x - 1` as `x + -1`, `x > 1` as `x >= 2`, and `x > y` as `y < x`. */
function usualForm(name: string, left: Value, right: Value): [string, Value, Value] {
  const [mirror, isAbove] = [mirrorOf(name), /(GreaterThan|LessThanOrEqual)$/.test(name)];
  if (mirror && (left.place > right.place || (left.place === right.place && isAbove)))
    return usualForm(mirror, right, left);
  const { bits, width } = right.operand;
  if (bits === undefined || width !== 1) return [name, left, right];
  if (name === "i32_Subtract") return ["i32_Add", left, inCode(BigInt.asUintN(32, -bits), 1)];
  if (!isAbove || bits === (name.startsWith("u") ? 0xffffffffn : 0x7fffffffn)) return [name, left, right];
  const closed = name.endsWith("OrEqual") ? name.replace("OrEqual", "") : `${name}OrEqual`;
  return [closed, left, inCode(BigInt.asUintN(32, bits + 1n), 1)];
}

/** wasm3 takes its operands from the top of the stack down. */
function calculation(given: string, values: Value[]): Snippet {
  const [left, right, third] = values;
  const [name, ...operands] = left && right && !third ? usualForm(given, left, right) : [given, ...values];
  return c`WASM3(${name}_${"s".repeat(values.length)}, 0, ${joined(operands.toReversed() as Value[])})`;
}

/** What holds if a branch goes to its first successor; or, if it `isNegated`, to its second. */
export function testOf(step: Step, frame: Frame, isNegated: boolean): Snippet {
  const [values, name] = [valuesOf(step, frame), "name" in step.action ? step.action.name : undefined];
  if (name) return c`(u32)${calculation(isNegated ? oppositeOf(name) : name, values)}`;
  return c`${isNegated ? "!" : ""}${joined(values)}`;
}

function memoryAt(step: Step, { type, offset: added }: Action & { kind: "load" | "store" }, base: Snippet): Snippet {
  const address = fixedAddressOf(step);
  if (address === undefined) return c`${type.endsWith("8") ? "BYTE" : "ANYWHERE"}(${type}, ${base}, ${offset(added)})`;
  return c`FIXED(${type}, ${field({ type: address < 0x10000 ? "u16" : "u32", value: address })})`;
}

const globalAt = (index: number, width: Width): Snippet => c`ALIGNED(u${width * 32}, globals + ${unsigned(index)})`;

function intoRegister(value?: Value): Snippet[] {
  return value && value.place !== Place.Register ? [giving(value, value.operand.width)] : [];
}

function callNative({ callee, native }: Action & { kind: "call" }, start: Snippet): Snippet {
  const { parameters, results, code } = callee;
  const values = parameters.map((width, index) =>
    index === parameters.length - 1
      ? registerOf(width).code
      : `ALIGNED(${width === 1 ? "u32" : "Wide"}, frame + ${bytesOf(parameters.slice(0, index))})`,
  );
  const calling = c`${code.length === 0 ? `PRIMITIVE(${[native, ...values]})` : `${native}(${values})`}`;
  const whole = results[0] ? giving(calling, results[0]) : c`${calling}; FORGET_R();`;
  return parameters.length > 1 ? c`{ u8 *frame = slots + ${start}; ${whole} }` : whole;
}

function effectOf(step: Step, frame: Frame): Snippet[] {
  const { action, target, successors } = step;
  const values = valuesOf(step, frame);
  const [first = c``, second = c``, third = c``] = values;
  const width = (target ?? step.sources[0])?.width ?? 1;
  switch (action.kind) {
    case "move": {
      if (!target || !frame.needsSlot(step)) return [];
      const slot = slotOf(target, frame);
      const isInPlace = values[0]?.place === Place.Slot && first.fields[0]?.value === slot.fields[0]?.value;
      return isInPlace ? [] : [c`${slot} = ${first};`];
    }
    case "calculate":
      return [giving(calculation(action.name, values), width)];
    case "bulk":
      return [c`WASM3(${action.name}, ${third}, ${second}, ${first}); FORGET_R();`];
    case "load":
      return [giving(memoryAt(step, action, first), width)];
    case "store":
      return [c`${memoryAt(step, action, first)} = ${second};`];
    case "getGlobal":
      return [giving(globalAt(action.index, width), width)];
    case "setGlobal":
      return [c`${globalAt(action.index, width)} = ${first};`];
    case "call": {
      const start = unsigned(frame.offsetOfCall(step));
      const interpreted = c`CALL(${field({ type: "function", value: action.callee })}, ${start}, END);`;
      return [...intoRegister(values.at(-1)), action.native ? callNative(action, start) : interpreted];
    }
    case "switch":
      return [c`SWITCH(${first}, ${unsigned(successors.length - 1)}, END);`];
    case "return":
      return [...intoRegister(values[0]), c`RETURN();`];
    case "trap":
      return [c`return trap(m3Err_trapUnreachable);`];
    default:
      return [];
  }
}

/** All but its jumps. */
export function statementsOf(step: Step, frame: Frame): Snippet[] {
  const { target } = step;
  const isKept = target && frame.givesInRegister(step) && frame.needsSlot(step);
  return [...effectOf(step, frame), ...(isKept ? [c`${slotOf(target, frame)} = ${registerOf(target.width)};`] : [])];
}
