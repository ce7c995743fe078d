// Modelled times, cycles, misses and instructions, which are the same on every run, against those that docs/performance.md gives.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, test } from "node:test";
import { cardWith, prepare } from "../../tools/bench/books.js";
import { goalFor } from "../../tools/bench/goals.js";
import { GROWTHS, measureGrowth } from "../../tools/bench/growth.js";
import { JOBS } from "../../tools/bench/jobs.js";
import { readFigures } from "../../tools/bench/report.js";
import { NO_COST, withRig } from "../../tools/bench/rig.js";
import { firmwareFile, marginFor } from "../support/board.js";
import { IS_LONG, needsBoard, needsShared, samplesToTest } from "../support/needs.js";

const MANUAL = readFileSync("docs/performance.md", "utf8");

/** When a press is noticed depends on where it falls between two looks at the buttons. */
const POLLING_MS = 3;

async function assertAsDocumented(job, aot) {
  const documented = readFigures(MANUAL, aot ? "compiled" : "");
  const figures = await JOBS[job]({ image: aot ? firmwareFile("x4", "--aot") : firmwareFile() });
  for (const { label, cost } of figures) {
    for (const [measure, most] of Object.entries(documented.get(label)))
      assert.ok(
        cost[measure] <= Math.max(most * (1 + marginFor(measure)), measure === "ms" ? most + POLLING_MS : 0),
        `${label}, ${measure}: ${cost[measure]}, where the manual has ${most}`,
      );
    const goal = goalFor(label) ?? Infinity;
    if (!aot && documented.get(label).ms <= goal) assert.ok(cost.ms <= goal, `${label}: ${cost.ms} ms misses its goal`);
  }
}

describe(
  "no job takes much more than is documented, or loses a goal that it has met",
  { ...needsBoard(), ...needsShared() },
  () => {
    for (const job of Object.keys(JOBS).filter((name) => IS_LONG || name !== "unpack"))
      test(job, () => assertAsDocumented(job, false));
    for (const job of ["flick", "long"]) test(`${job}, compiled`, () => assertAsDocumented(job, true));
  },
);

describe("the last page can be read within 2.7 seconds of power-on, in", needsBoard(), () => {
  /** What misses the goal, as docs/performance.md says, is kept from missing it by more. */
  const MISSES_MS = { "bibebook-orgueil-fr.epub": 2750 };

  function assertWakes(t, book, mostMs = 2700) {
    const card = cardWith(book);
    prepare(card, (reader) => {
      reader.goTo({ chapter: reader.call("chapterCount") >> 1, offset: 2000 });
      reader.settle();
      reader.idle();
    });
    const ms = withRig(card, { image: firmwareFile() }, (rig) => {
      rig.untilShown(() => {}, NO_COST);
      assert.equal(rig.reader.screen, "reading");
      return rig.reader.engine.measures().answer.shownMs;
    });
    t.diagnostic(`${Math.round(ms)} ms, modelled`);
    assert.ok(ms <= mostMs, `${ms}`);
  }

  test("a plain text of 2 MB", (t) => assertWakes(t, Buffer.alloc(2_000_000, "The tide came in over the flats.\n\n")));
  const names = IS_LONG ? /\.(epub|mobi|azw3|txt)$/ : /war-and-peace|cp1252/;
  for (const file of ["epub", "kindle", ...(IS_LONG ? ["text"] : [])].flatMap((kind) => samplesToTest(kind, names)))
    test(basename(file), (t) => assertWakes(t, readFileSync(file), MISSES_MS[basename(file)]));
});

// The compiled firmware does the same work, and is quicker to emulate.
describe("ten times as much is at most 12 times the work to index, and no more to turn a page", needsBoard(), () => {
  for (const growth of GROWTHS.filter(({ label }) => IS_LONG || !label.includes("library"))) {
    test(growth.label, () => {
      const { small, large } = measureGrowth(growth, { image: firmwareFile("x4", "--aot") });
      const figures = JSON.stringify({ small, large });
      assert.ok(large.index <= small.index * 12, figures);
      // The status bar has other figures in it.
      assert.ok(large.turn <= small.turn * 1.05, figures);
      assert.ok(large.stackBytes <= small.stackBytes + 256, figures);
    });
  }
});
