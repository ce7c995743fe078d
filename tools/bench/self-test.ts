// Runs the self-test in the emulator. What it counts there is what the firmware shows as the model's figures.
import { writeFileSync } from "node:fs";
import { BOARDS, type BoardName } from "../../boards/index.js";
import { MemoryCard } from "../../host/card/memory-card.js";
import { buildFirmware } from "../../host/firmware/build.js";
import { asLines } from "../../host/reader/screen-text.js";
import { type Setup, withRig } from "./rig.js";

const FILE = "boards/modelled-jobs.json";
/** From an empty library: its menu, the last item there, which is the settings, and the last of those. */
const KEYS = ["hold-confirm", "left", "confirm", "left", "confirm"] as const;
const JOB_ROWS = /(\d+)k cycles, model (\d+)k\s+(\d+) misses, model (\d+)/g;

interface Counts {
  cycles: number;
  misses: number;
}

/** For each job, what the chip's counters gave, and what the firmware says that the model gives. */
export function runSelfTest(setup: Setup): { counted: Counts; recorded: Counts }[] {
  return withRig(new MemoryCard(), setup, ({ reader }) => {
    reader.settle();
    for (const key of KEYS) reader.turn(key);
    return Array.from(
      asLines(reader.text.lines).matchAll(JOB_ROWS),
      ([, cycles, modelCycles, misses, modelMisses]) => ({
        counted: { cycles: Number(cycles) * 1000, misses: Number(misses) },
        recorded: { cycles: Number(modelCycles) * 1000, misses: Number(modelMisses) },
      }),
    );
  });
}

export function recordSelfTest(): string {
  const countsOf = (board: BoardName, aot: boolean): Counts[] =>
    runSelfTest({ board, image: buildFirmware(board, aot) }).map(({ counted }) => counted);
  const boards = (Object.keys(BOARDS) as BoardName[]).map((board) => [
    board,
    { wasm3: countsOf(board, false), compiled: countsOf(board, true) },
  ]);
  writeFileSync(FILE, `${JSON.stringify(Object.fromEntries(boards), undefined, 2)}\n`);
  return `Wrote ${FILE}.`;
}
