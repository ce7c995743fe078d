// The model of time and charge, on small programs whose answers can be worked out on paper. GCC assembles them.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { Access, Cpu, Register } from "../../host/cpu/cpu.js";
import { bootMicroseconds } from "../../host/emulator/bootloader.js";
import { Chip } from "../../host/emulator/chip/chip.js";
import { holdsAtPowerOn } from "../../host/emulator/chip/pads.js";
import { Circuit } from "../../host/emulator/circuit.js";
import { WIRINGS } from "../../host/emulator/wirings.js";
import { folderWith } from "../support/cli.js";
import { needsBoard } from "../support/needs.js";

const [FLASH_CODE, RAM_CODE, CONSTANTS, RAM, ROM] = [0x42000000, 0x40380000, 0x3c100000, 0x3fc80000, 0x40000000];
/** Every program ends with a `ret`. */
const RETURN = 3;

function assemble(t, source, isCompressed) {
  const folder = folderWith(t, { "a.s": Buffer.from(`${source.replaceAll(";", "\n")}\nret\n`) });
  const run = (tool, ...args) => execFileSync(`riscv64-unknown-elf-${tool}`, args, { cwd: folder });
  run("as", "-misa-spec=2.2", `-march=rv32im${isCompressed ? "c" : ""}`, "-mno-relax", "a.s", "-o", "a.o");
  run("objcopy", "-O", "binary", "a.o", "a.bin");
  return Buffer.concat([readFileSync(join(folder, "a.bin"))], 0x10000);
}

/** a0 points at constants in flash, and a1 at RAM. The chip is as the bootloader leaves it, at 80 MHz. */
function run(t, source, { at = RAM_CODE, isCompressed = false, flashMegahertz = 80, onChip = false } = {}) {
  const [cpu, circuit] = [new Cpu(), new Circuit(WIRINGS.x4)];
  t.after(() => cpu.close());
  cpu.map(at, assemble(t, source, isCompressed), Access.Run);
  cpu.map(CONSTANTS, Buffer.alloc(0x10000), Access.Read);
  cpu.map(RAM, Buffer.alloc(0x1000), Access.ReadWrite);
  cpu.map(ROM, Buffer.alloc(0x1000), Access.Run);
  circuit.clock.executedCycles = () => cpu.cycles;
  const start = { cause: 1, holds: holdsAtPowerOn(), flashPages: [], flashMegahertz, bootUs: 0 };
  const chip = onChip ? new Chip(circuit, cpu, start) : undefined;
  if (chip) cpu.mapPeripherals(0x60000000, 0x100000, chip.registers);
  cpu.set(Register.ReturnAddress, ROM);
  [CONSTANTS, RAM].forEach((address, index) => cpu.set(Register.FirstArgument + index, address));
  // A few instructions at a time, since stopping must not change the count.
  for (cpu.pc = at; cpu.pc !== ROM;) if (cpu.run(7) === "unknown instruction") chip.counters.execute();
  return { cpu, circuit };
}

for (const isCompressed of [false, true]) {
  describe(`from RAM, ${isCompressed ? "compressed" : "full-size"}`, needsBoard(), () => {
    for (const [name, source, cycles] of [
      ["arithmetic and stores take one cycle", "li a2, 1; add a2, a2, a2; mv a3, a2; slli a2, a2, 3; sw a2, 0(a1)", 5],
      ["loads take two", "lw a2, 0(a1); lbu a2, 1(a1); mv sp, a1; lw a2, 0(sp)", 7],
      ["a multiplication takes two, and a division 35", "mul a2, a0, a1; divu a2, a0, a1; rem a2, a0, a1", 72],
      ["a branch takes one, or three if it is taken", "li a2, 10; 1: addi a2, a2, -1; bnez a2, 1b", 1 + 10 + 9 * 3 + 1],
      ["a forward branch is no different", "beq a0, a1, 1f; bne a0, a1, 1f; nop; 1: nop", 1 + 3 + 1],
      [
        "a jump takes two, or three through a register",
        "j 1f; nop; 1: mv a2, ra; jal 2f; mv ra, a2; ret; 2:",
        2 + 1 + 2 + 3 + 1,
      ],
    ]) {
      test(name, (t) => assert.equal(run(t, source, { isCompressed }).cpu.cycles, cycles + RETURN));
    }
  });
}

describe("the flash cache", needsBoard(), () => {
  /** Goes `rounds` times through `count` words of constants that lie `stride` bytes apart. */
  const sweep = (rounds, count, stride) =>
    `li a2, ${rounds}; li a5, ${stride}; 1: mv a3, a0; li a4, ${count}
     2: lw t0, 0(a3); add a3, a3, a5; addi a4, a4, -1; bnez a4, 2b; addi a2, a2, -1; bnez a2, 1b`;
  for (const [name, source, misses] of [
    ["misses once for each line of 32 bytes", sweep(1, 64, 4), 8],
    ["holds 16 KB", sweep(3, 512, 32), 512],
    ["holds eight lines of one set", sweep(5, 8, 2048), 8],
    ["always misses nine of one set that take turns", sweep(5, 9, 2048), 45],
    [
      "drops the line used least recently, not the oldest",
      `${sweep(1, 8, 2048)}; lw t0, 0(a0); lw t0, 0(a3); lw t0, 0(a0)`,
      9,
    ],
  ]) {
    test(name, (t) => assert.deepEqual(run(t, source).cpu.misses, { code: 0, data: misses }));
  }

  test("takes 304 cycles over each line of code, the first time only", (t) => {
    // 63 instructions and the `ret` are eight lines.
    const { cpu } = run(t, "li a2, 3; 1: .rept 60; nop; .endr; addi a2, a2, -1; bnez a2, 1b", { at: FLASH_CODE });
    assert.deepEqual([cpu.misses.code, cpu.cycles], [8, 1 + 3 * 61 + 2 * 3 + 1 + RETURN + 8 * 304]);
  });

  test("is shared, so constants push code out", (t) => {
    // The first line of code is in set 0, and the loop runs in other lines while eight lines of constants fill that set.
    const source = `li a2, 2; 1: j 2f; .balign 32; 2: mv a3, a0; .rept 8; lw t0, 0(a3); addi a3, a3, 1024; addi a3, a3, 1024; .endr
      addi a2, a2, -1; bnez a2, 1b`;
    assert.deepEqual(run(t, source, { at: FLASH_CODE }).cpu.misses, { code: 5 + 1, data: 16 });
  });

  for (const [flashMegahertz, microseconds] of [
    [80, 1.9],
    [40, 3.8],
  ]) {
    test(`takes ${microseconds} µs over a miss at ${flashMegahertz} MHz`, (t) => {
      const { nowUs } = run(t, "lw a2, 0(a0)", { flashMegahertz, onChip: true }).circuit.clock;
      assert.equal(nowUs.toFixed(4), (microseconds + (2 + RETURN) / 80).toFixed(4));
    });
  }
});

describe("the chip", needsBoard(), () => {
  test("counts cycles and misses for itself, and a peripheral's register costs four more", (t) => {
    const source = `csrwi 0x7e0, 1; csrwi 0x7e1, 1; csrr a2, 0x7e2
      lw t0, 0(a0); lw t0, 64(a0); lui t1, 0x600c4; lw a3, 0x70(t1); csrr t0, 0x7e2; sub a2, t0, a2`;
    const { cpu } = run(t, source, { onChip: true });
    assert.deepEqual(
      [2, 3].map((index) => cpu.get(Register.FirstArgument + index)),
      [2 * (2 + 152) + 1 + 6 + 1, 2],
    );
  });

  test("takes time and charge by the clock in use", (t) => {
    const spin = "li a2, 2000; 1: addi a2, a2, -1; bnez a2, 1b";
    const toCrystal = "lui t1, 0x600c0; li t0, 3; sw t0, 0x58(t1)";
    const { clock, meter } = run(t, `${spin}; ${toCrystal}; ${spin}`, { onChip: true }).circuit;
    // 8,000 cycles are 100 µs at 80 MHz and 800 at 10. The spare clocks add 5 mA, and at 10 MHz the PLL adds 3.
    assert.equal(Math.round(clock.nowUs), 900);
    assert.equal(
      Math.round((meter.microampHours * 3.6e6) / 100),
      Math.round((100 * (17 + 5) + 800 * (7.4 + 3 + 5)) / 100),
    );
  });
});

test("the bootloader takes 65 ms, and 160 or 220 more for each megabyte", () => {
  const app = { bytes: 5e6, rewriteCount: 0 };
  const times = [
    bootMicroseconds(app, 80),
    bootMicroseconds(app, 40),
    bootMicroseconds({ ...app, rewriteCount: 1 }, 80),
  ];
  assert.deepEqual(times, [865_000, 1_165_000, 910_000]);
});
