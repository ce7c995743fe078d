import assert from "node:assert/strict";
import { test } from "node:test";
import { constants, deflateRawSync, inflateRawSync } from "node:zlib";
import fc from "fast-check";
import { startProbe } from "../support/probe.js";

const { probe, memory, constant } = await startProbe();

/** Pauses after every `outputStep` bytes, and gets its input `inputStep` bytes at a time. */
function inflate(packed, inputStep, outputStep) {
  const pieces = [];
  probe.beginInflate();
  for (let fed = 0; ;) {
    const status = probe.inflate(outputStep);
    pieces.push(Buffer.from(memory.subarray(probe.outputAt(), probe.outputEnd())));
    if (status === constant("InflateStatus.Done")) return Buffer.concat(pieces);
    if (status === constant("InflateStatus.Corrupt")) return "corrupt";
    if (status !== constant("InflateStatus.NeedsInput")) continue;
    const bytes = Math.min(probe.makeInputRoom(), inputStep, packed.length - fed);
    packed.copy(memory, probe.inputEnd(), fed, (fed += bytes));
    probe.addInput(bytes, fed === packed.length);
  }
}

/** Pieces repeated near and far, so that matches cross the window's edge. */
const data = fc
  .tuple(
    fc.array(fc.uint8Array({ maxLength: 3000, size: "max" }), { minLength: 1, maxLength: 20 }),
    fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 6 }), fc.constantFrom(255, 15, 1)), {
      maxLength: 40,
      size: "max",
    }),
  )
  .map(([pieces, uses]) =>
    Buffer.concat(
      uses.flatMap(([n, times, mask]) => Array(times).fill(pieces[n % pieces.length].map((byte) => byte & mask))),
    ),
  );

const settings = fc.record({
  level: fc.integer({ min: 0, max: 9 }),
  memLevel: fc.integer({ min: 1, max: 9 }),
  strategy: fc.constantFrom(constants.Z_DEFAULT_STRATEGY, constants.Z_FIXED, constants.Z_RLE, constants.Z_HUFFMAN_ONLY),
});

const step = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 10, max: 40_000 }));

test("inflate undoes zlib's deflate, wherever it is paused", () => {
  const property = fc.property(data, settings, step, step, (plain, options, inputStep, outputStep) => {
    assert.ok(plain.equals(inflate(deflateRawSync(plain, options), inputStep, outputStep)));
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("a damaged stream gives what zlib gives, and is refused only where zlib refuses it", () => {
  let refused = 0;
  const property = fc.property(data, settings, fc.nat(), fc.nat(7), (plain, options, at, bit) => {
    const packed = deflateRawSync(plain, options);
    packed[at % Math.min(packed.length, 200)] ^= 1 << bit;
    const ours = inflate(packed, 512, 1024);
    if (ours === "corrupt") return void (refused++, assert.throws(() => inflateRawSync(packed)));
    try {
      assert.ok(inflateRawSync(packed).equals(ours));
    } catch (error) {
      // zlib also refuses a code with unused bit patterns, which is harmless until one is met.
      assert.match(error.message, /invalid (literal\/lengths|distances|code lengths) set/);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
  assert.ok(refused > 30);
});

test("a stream cut at any byte is refused", () => {
  const packed = deflateRawSync("It is an ancient mariner, and he stoppeth one of three. ".repeat(3));
  for (let length = 0; length < packed.length; length++)
    assert.equal(inflate(packed.subarray(0, length), 5, 64), "corrupt");
});
