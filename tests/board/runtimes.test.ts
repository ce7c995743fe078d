// The two ways in which the board runs Wasm, against V8: wasm3 with its code packed, and wasm2c.
import assert from "node:assert/strict";
import { before, describe, test } from "node:test";
import { MEMORY_LIMIT_BYTES as LIMIT } from "#contract";
import { Flash } from "../../host/emulator/flash.js";
import { makeFirmware } from "../../host/firmware/build.js";
import { SLOTS, TestBoard } from "../support/board.js";
import { IS_LONG, needsBoard } from "../support/needs.js";
import { randomExport } from "../support/random-wasm.js";
import { toBinary } from "../support/wat.js";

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

const WIDE = "add sub mul and or xor shl shr_u shr_s rotl rotr".split(" ");
const DIVISIONS = "div_s div_u rem_s rem_u".split(" ");
const wide = (index) => `(i64.mul (i64.extend_i32_s (local.get ${index})) (i64.const 0x100000003))`;
const folded = (value) =>
  `(local.set $w ${value}) (i32.wrap_i64 (i64.xor (local.get $w) (i64.shr_u (local.get $w) (i64.const 29))))`;
const many = (count, text) => Array.from({ length: count }, (_, n) => text(n)).join(" ");

/** What packing has to get right besides the common operators. Each is a function of two numbers. */
const BODIES = [
  ...WIDE.flatMap((name) =>
    [wide(1), "(i64.const -0x123456789)"].map((second) => folded(`(i64.${name} ${wide(0)} ${second})`)),
  ),
  ...DIVISIONS.map(
    (name) => `(i32.${name} (local.get 0) (i32.or (i32.and (local.get 1) (i32.const -4)) (i32.const 2)))`,
  ),
  ...DIVISIONS.map((name) => folded(`(i64.${name} ${wide(0)} (i64.or ${wide(1)} (i64.const 0x500)))`)),
  ..."eq lt_s lt_u ge_s".split(" ").map((name) => `(i64.${name} ${wide(0)} ${wide(1)})`),
  ..."clz ctz popcnt eqz extend8_s extend16_s".split(" ").map((name) => `(i32.${name} (local.get 0))`),
  ..."clz ctz popcnt".split(" ").map((name) => folded(`(i64.${name} ${wide(0)})`)),
  ...pairs(operands(0, 300), operands(1, 70000)).flatMap(([a, b]) => [
    `(select ${a} ${b} (local.get 1))`,
    `(select (local.get 0) ${a} ${b})`,
  ]),
  folded(`(select ${wide(0)} (i64.const -5) (local.get 1))`),
  `(block (block (block (br_table 0 1 2 1 (local.get 0))) (return (i32.const 4))) (return (local.get 1))) (i32.const 9)`,
  // The register has to outlast a call.
  `(i32.sub (i32.add (local.get 0) (i32.const 1)) (call $dirty (local.get 1)))`,
  folded(`(i64.add ${wide(0)} (i64.extend_i32_u (call $dirty (local.get 1))))`),
  // A local starts as zero, whatever its slot last held.
  `(drop (call $dirty (local.get 0))) (call $clean (local.get 1))`,
  // A local that is read, and then set while the old value is still wanted.
  `(i32.sub (local.get 0) (local.tee 0 (local.get 1)))`,
  // A value that is never read must not take the place of one that is.
  `(drop (i32.mul (local.get 1) (if (result i32) (local.get 0) (then (local.get 0)) (else (i32.const 9))))) (local.get 0)`,
  `(global.set $g (i32.add (global.get $g) (local.get 0))) (global.get $g)`,
  `(loop (local.set 1 (i32.add (local.get 1) (local.get 0))) (br_if 0 (local.tee 0 (i32.shr_u (local.get 0) (i32.const 3))))) (local.get 1)`,
  `(memory.fill (i32.const 301) (local.get 0) (i32.const 9)) (memory.copy (i32.const 303) (i32.const 66) (i32.const 2)) (i32.load (i32.const 302))`,
  // More constants than wasm3 has slots for, and more slots than a byte reaches.
  `(local.get 0) ${many(130, (n) => `(i32.xor (i32.const ${n * 77777})) (i32.mul (i32.const 3))`)}`,
  `${many(80, (n) => `(i32.add (local.get ${n % 2}) (i32.const ${n}))`)} ${many(79, () => "(i32.sub)")}`,
];

const TRAPS = [
  ["divide by zero", "(i32.div_u (i32.const 1) (local.get 0))"],
  ["integer overflow", "(i32.div_s (i32.const 0x80000000) (i32.sub (local.get 0) (i32.const 1)))"],
  ["out of bounds", `(memory.fill (i32.const ${LIMIT - 1}) (local.get 0) (i32.const 2)) (i32.const 0)`],
  ["out of bounds", `(i32.wrap_i64 (i64.load offset=${LIMIT - 4} (local.get 0)))`],
  ["out of bounds", `(call $kernel (i32.const ${LIMIT - 3}))`],
  ["unreachable", "(unreachable)"],
];

const RANDOM_COUNT = IS_LONG ? 200 : 60;

const TEXT = `(module
  (import "chip" "feedWatchdog" (func))
  (memory (export "memory") 2 2)
  (data (i32.const 64) "${Array.from({ length: 80 }, (_, n) => `\\${((n * 73 + 130) % 256).toString(16).padStart(2, "0")}`).join("")}")
  (func (export "setUp"))
  (func (export "loop"))
  (global $g (mut i32) (i32.const 7))
  (func $dirty (param i32) (result i32) (local i32 i64) (local.set 2 (i64.const -1)) (local.tee 1 (i32.xor (local.get 0) (i32.const 99))))
  (func $clean (param i32) (result i32) (local i32 i64)
    (if (i32.lt_s (local.get 0) (i32.const 0)) (then (local.set 1 (local.get 0)))) (i32.add (local.get 1) (i32.wrap_i64 (local.get 2))))
  (func $kernel (export "kernel:load") (param i32) (result i32) (i32.load (local.get 0)))
  ${BODIES.map((body, n) => `(func (export "body${n}") (param i32 i32) (result i32) (local $w i64) ${body})`).join("\n")}
  ${many(RANDOM_COUNT, (n) => randomExport(`random${n}`, n))}
  ${TRAPS.map(([, body], n) => `(func (export "trap${n}") (param i32) (result i32) ${body})`).join("\n")}
  ${[...OPERATORS, ...Object.keys({ ...LOADS, ...STORES })].map(exportOf).join("\n")}
  ${EDGES.map(({ code, gives }, n) => `(func (export "edge${n}") (param i32) ${gives ? "(result i32)" : ""} ${code})`).join("\n")})`;

for (const aot of [false, true]) {
  describe(aot ? "compiled" : "under wasm3", needsBoard(), () => {
    let image, v8;
    before(() => {
      const module = toBinary(TEXT);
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

    test("and so do wide numbers, choices, calls, locals and globals", (t) => {
      const machine = start(t);
      const values = [0, 1, 2, 3, -1, 33, 2 ** 31 - 1, -(2 ** 31)];
      for (const [n, body] of BODIES.entries())
        for (const args of pairs(values, values))
          assert.equal(machine.call(`body${n}`, args), v8[`body${n}`](...args), `${body} of ${args}`);
    });

    test("and so do random functions", (t) => {
      const machine = start(t);
      const values = [0, 1, -1, 1234567];
      for (let n = 0; n < RANDOM_COUNT; n++)
        for (const args of pairs(values, values))
          assert.equal(machine.call(`random${n}`, args), v8[`random${n}`](...args), `function ${n} of ${args}`);
    });

    test("each kind of trap is named, in a kernel too", (t) => {
      for (const [n, [cause]] of TRAPS.entries()) {
        const machine = start(t);
        machine.call(`trap${n}`, [0]);
        assert.ok(
          machine.starts.length === 2 &&
            machine.ram.subarray(machine.landmarks.nativeStackBytes).subarray(0, 80).includes(cause),
          cause,
        );
      }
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

test("a recursive module is refused, since its stack would have no bound", needsBoard(), () => {
  const input = '(module (memory (export "memory") 2 2) (func $loop (export "loop") (call $loop)))';
  const module = toBinary(input);
  assert.throws(() => makeFirmware({ board: "x4", module }), /loop is recursive/);
});
