// Random functions in Wasm's text format, with the locals, calls, loops and conditions that packing rearranges.
import { Dice } from "../fuzz/mutations.js";

const CONSTANTS = [0, 0, 1, 1, -1, 2, 127, 128, 65_535, 2 ** 31 - 1, -(2 ** 31)];
const COMPARISONS = "eq ne lt_s lt_u gt_s gt_u le_s le_u ge_s ge_u".split(" ");
const OPERATORS = "add sub sub mul and or xor shl shr_u".split(" ");
const LOCALS = ["i32", "i32", "i32", "i64", "i64"];

const typesOf = (dice, count) => Array.from({ length: count }, () => dice.pick(["i32", "i32", "i64"]));

class Writer {
  #loopCount = 0;

  constructor(dice, own, callees) {
    Object.assign(this, { dice, own, callees, types: [...own.parameters, ...LOCALS] });
  }

  local(type) {
    return this.dice.pick([...this.types.keys()].filter((index) => this.types[index] === type));
  }

  call(type, depth) {
    const callee = this.dice.pick(this.callees.filter(({ result }) => result === type));
    if (!callee) return this.value(type, 0);
    return `(call ${callee.name} ${callee.parameters.map((each) => this.value(each, depth)).join(" ")})`;
  }

  test(depth) {
    const { dice } = this;
    const [type, inner] = [dice.pick(["i32", "i32", "i64"]), () => this.test(depth - 1)];
    if (depth <= 0) return this.value("i32", 0);
    return dice.pick([
      () => `(${type}.${dice.pick(COMPARISONS)} ${this.value(type, depth - 1)} ${this.value(type, dice.below(2))})`,
      () => `(i32.eqz ${inner()})`,
      () => `(if (result i32) ${inner()} (then ${inner()}) (else (i32.const 0)))`,
      () => `(if (result i32) ${inner()} (then (i32.const 1)) (else ${inner()}))`,
      () => `(local.tee ${this.local("i32")} ${inner()})`,
    ])();
  }

  value(type, depth) {
    const { dice } = this;
    const inner = (each = type) => this.value(each, depth - 1);
    if (depth <= 0)
      return dice.oneIn(3) ? `(${type}.const ${dice.pick(CONSTANTS)})` : `(local.get ${this.local(type)})`;
    return dice.pick([
      () => this.value(type, 0),
      () => `(${type}.${dice.pick(OPERATORS)} ${inner()} ${inner()})`,
      () => `(${type}.${dice.pick(OPERATORS)} ${inner()} ${inner()})`,
      () => `(local.tee ${this.local(type)} ${inner()})`,
      () => `(select ${inner()} ${inner()} ${this.test(depth - 1)})`,
      () => `(if (result ${type}) ${this.test(depth - 1)} (then ${inner()}) (else ${inner()}))`,
      () => (type === "i32" ? `(i32.wrap_i64 ${inner("i64")})` : `(i64.extend_i32_s ${this.test(depth - 1)})`),
      () => `(${type}.load offset=400 (i32.and ${inner("i32")} (i32.const 15)))`,
      () => this.call(type, depth - 1),
    ])();
  }

  /** A loop has a counter of its own, so that it ends. */
  statement(depth) {
    const { dice } = this;
    const [type, inner] = [dice.pick(LOCALS), () => `${this.statement(depth - 1)} ${this.statement(depth - 1)}`];
    const set = () => `(local.set ${this.local(type)} ${this.value(type, dice.below(3))})`;
    const loop = (counter) => `(local.set ${counter} (i32.const 3))
      (loop ${inner()} (br_if 0 (local.tee ${counter} (i32.sub (local.get ${counter}) (i32.const 1)))))`;
    if (depth <= 0) return set();
    return dice.pick([
      set,
      () => `(${type}.store offset=400 (i32.and ${this.value("i32", 1)} (i32.const 15)) ${this.value(type, 2)})`,
      () => `(if ${this.test(3)} (then ${inner()}) (else ${set()}))`,
      () => `(block ${set()} (br_if 0 ${this.test(2)}) ${inner()})`,
      () => `(block (block (br_table 0 1 0 ${this.value("i32", 1)})) ${inner()})`,
      () => `(if ${this.test(2)} (then (if ${this.test(1)} (then (return ${this.value(this.own.result, 2)})))))`,
      () => loop(this.types.length + this.#loopCount++),
    ])();
  }

  /** Its result depends on about half of its locals. */
  text() {
    const { name, parameters, result } = this.own;
    const body = Array.from({ length: 4 }, () => this.statement(2)).join(" ");
    const sum = this.types.flatMap((type, index) => {
      const wide = type === "i64" ? `(local.get ${index})` : `(i64.extend_i32_u (local.get ${index}))`;
      return this.dice.oneIn(2) ? `(i64.mul (i64.const 31)) (i64.add ${wide})` : [];
    });
    return `(func ${name} (param ${parameters.join(" ")}) (result ${result}) (local ${LOCALS.join(" ")} ${"i32 ".repeat(this.#loopCount)})
      ${body} (i64.const 1) ${sum.join(" ")} (i64.rotl (i64.const 13)) ${result === "i32" ? "(i32.wrap_i64)" : ""})`;
  }
}

/** An export of two numbers, with functions of its own beneath it. */
export function randomExport(name, seed) {
  const dice = new Dice(seed);
  const inner = [0, 1, 2].map((n) => ({
    name: `$${name}_${n}`,
    parameters: typesOf(dice, dice.below(6)),
    result: n === 1 ? "i64" : "i32",
  }));
  const all = [...inner, { name: `$${name}`, parameters: ["i32", "i32"], result: "i32" }];
  const functions = all.map((own, index) => new Writer(dice, own, all.slice(0, index)).text());
  return `${functions.join("\n")} (export "${name}" (func $${name}))`;
}
