// The two ways in which the board runs Wasm, against V8: wasm3 with its tuned operations, and wasm2c.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { before, describe, test } from "node:test";
import { MEMORY_LIMIT_BYTES as LIMIT } from "#contract";
import { Flash } from "../../host/emulator/flash.js";
import { makeFirmware } from "../../host/firmware/build.js";
import { SLOTS, TestBoard } from "../support/board.js";
import { needsBoard } from "../support/needs.js";

const OPERATORS = "add sub mul and or xor shl shr_u shr_s eq ne lt_u lt_s gt_u gt_s le_u le_s ge_u ge_s".split(" ");
const LOADS = { load8_s: 1, load8_u: 1, load16_s: 2, load16_u: 2, load: 4 };
const STORES = { store8: 1, store16: 2, store: 4 };

/** An argument is in a slot, a sum is in wasm3's register, and a constant is folded into the operation. */
const operands = (index, constant) => [
  `(local.get ${index})`,
  `(i32.add (local.get ${index}) (i32.const 0))`,
  `(i32.const ${constant})`,
];

/** What may follow an operation and be fused with it. */
const ENDINGS = [
  (value) => value,
  (value) => `(local.set 2 ${value}) (local.get 2)`,
  (value) => `(block (br_if 0 ${value}) (return (i32.const 5))) (i32.const 6)`,
  (value) => `(if ${value} (then (return (i32.const 7)))) (i32.const 8)`,
];

const pairs = (firsts, seconds) => firsts.flatMap((first) => seconds.map((second) => [first, second]));

function formsOf(name) {
  if (name in STORES) {
    const addresses = [...operands(0, 8), "(i32.const 9)"];
    return pairs(addresses, operands(1, -559038737)).map(
      ([at, value]) =>
        `(i64.store offset=4 ${at} (i64.const 0)) (i32.${name} offset=4 ${at} ${value}) (i32.load offset=4 ${at})`,
    );
  }
  const values =
    name in LOADS
      ? [...operands(0, 64), "(i32.const 65)"].map((at) => `(i32.${name} offset=64 ${at})`)
      : pairs(operands(0, -7), operands(1, 33)).map(([a, b]) => `(i32.${name} ${a} ${b})`);
  return pairs(values, ENDINGS).map(([value, ending]) => ending(value));
}

/** An export that gives a hash of what all the forms of one instruction give. */
function exportOf(name) {
  const forms = formsOf(name);
  const parts = forms.map((body, n) => `(func $${name}${n} (param i32 i32) (result i32) (local i32) ${body})`);
  const sum = forms.map((_, n) => `(i32.mul (i32.const 31)) (i32.add (call $${name}${n} (local.get 0) (local.get 1)))`);
  return `${parts.join("\n")} (func (export "${name}") (param i32 i32) (result i32) (i32.const 1) ${sum.join(" ")})`;
}

const access = (name, offset, at) => `(i32.${name} offset=${offset} ${at} ${name in STORES ? "(i32.const 1)" : ""})`;
const EDGES = Object.entries({ ...LOADS, ...STORES }).flatMap(([name, bytes]) => {
  const last = LIMIT - bytes;
  const row = (offset, base, fits) =>
    operands(0, base).map((at) => ({ code: access(name, offset, at), base, fits, gives: name in LOADS }));
  return [
    row(8, last - 8, true),
    row(8, last - 7, false),
    row(8, -4, false),
    row(last + 1, 0, false),
    row(2 ** 32 - 1, 1, false),
  ].flat();
});

const TEXT = `(module
  (import "chip" "feedWatchdog" (func))
  (memory (export "memory") 2 2)
  (data (i32.const 64) "${Array.from({ length: 80 }, (_, n) => `\\${((n * 73 + 130) % 256).toString(16).padStart(2, "0")}`).join("")}")
  (func (export "setUp"))
  (func (export "loop"))
  ${[...OPERATORS, ...Object.keys({ ...LOADS, ...STORES })].map(exportOf).join("\n")}
  ${EDGES.map(({ code, gives }, n) => `(func (export "edge${n}") (param i32) ${gives ? "(result i32)" : ""} ${code})`).join("\n")})`;

for (const aot of [false, true]) {
  describe(aot ? "compiled" : "under wasm3", needsBoard(), () => {
    let image, v8;
    before(() => {
      const module = execFileSync("wat2wasm", ["-", "--output=-"], { input: TEXT });
      v8 = new WebAssembly.Instance(new WebAssembly.Module(module), { chip: { feedWatchdog() {} } }).exports;
      image = makeFirmware({ board: "x4", aot, module }).image;
    });

    function start(t) {
      const flash = new Flash();
      image.copy(flash.bytes, SLOTS[0]);
      const machine = new TestBoard(t, { flash });
      machine.switchOn();
      machine.runTurn();
      return machine;
    }

    test("every form of every operator gives what V8 gives", (t) => {
      const machine = start(t);
      const values = [0, 1, -1, -7, 31, 32, 33, 2 ** 31 - 1, -(2 ** 31)];
      for (const [name, args] of pairs(OPERATORS, pairs(values, values)))
        assert.equal(machine.call(name, args), v8[name](...args), `${name} of ${args}`);
    });

    test("so does every load and store, at any alignment", (t) => {
      const machine = start(t);
      for (const [name, args] of pairs(Object.keys({ ...LOADS, ...STORES }), pairs([0, 1, 2, 3, 4], [0x1234abcd, -2])))
        assert.equal(machine.call(name, args), v8[name](...args), `${name} of ${args}`);
    });

    test("an access traps if, and only if, it goes past the memory's end", (t) => {
      const machine = start(t);
      for (const [n, { code, base, fits }] of EDGES.entries()) {
        const startCount = machine.starts.length;
        machine.call(`edge${n}`, [base]);
        assert.equal(machine.starts.length === startCount, fits, `${code} at ${base}`);
        if (fits) continue;
        assert.ok(machine.ram.includes("out of bounds"), code);
        machine.switchOn();
        machine.runTurn();
      }
    });
  });
}
