// Tries a limit at its value and one over, with a cap on the work and on the card's room. The engine caps the RAM.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Activity } from "#contract";
import { Reader } from "../../host/reader/reader.js";
import { cardWith } from "./reading.js";

const MOST_STEPS = 400_000;
const MOST_WRITTEN_BYTES = 400 * 2 ** 20;

/** It takes a book or a card. */
export function openCapped(given, { path = "book.epub", ...options } = {}) {
  const reader = new Reader(given.open ? given : cardWith(given), { drawsPixels: false, ...options });
  reader.open(path);
  for (let steps = 0; reader.step() === Activity.Busy; steps++)
    assert.ok(steps < MOST_STEPS && reader.traffic.writtenBytes < MOST_WRITTEN_BYTES);
  return reader;
}

/** Each row is a limit, a function from a size to what comes of it, and what should at the limit and over it. */
export function testLimits(rows) {
  for (const [name, [limit, outcomeOf, within, beyond]] of Object.entries(rows)) {
    test(`${name}: ${limit}`, async () => {
      for (const [size, expected] of [
        [limit, within],
        [limit + 1, beyond],
      ]) {
        const outcome = await outcomeOf(size);
        (expected instanceof RegExp ? assert.match : assert.deepEqual)(
          outcome,
          expected,
          `${JSON.stringify(outcome)?.slice(0, 200)} at ${size}`,
        );
      }
    });
  }
}
