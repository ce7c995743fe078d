// The current that a reader draws while it is left on a page, with nothing more to prepare.
import { Setting } from "#contract";
import { makeBook, prose } from "../made-books.js";
import { BOOK, cardWith } from "./books.js";
import { type Setup, withRig } from "./rig.js";
import { table } from "./table.js";

const CELL_MILLIAMP_HOURS = 650;
/** Long enough for the panel to have rested. */
const SETTLE_MS = 3000;
const MEASURED_MS = 10_000;

export const IDLE_TITLE = "Idle on a page";
export const IDLE_STATES = { "By default": false, "With light sleep": true };

export function idleMilliamps(setup: Setup, usesLightSleep: boolean): number {
  return withRig(cardWith(makeBook([prose(12)])), setup, ({ reader, machine }) => {
    const { meter, clock } = machine.circuit;
    if (usesLightSleep) reader.call("applySetting", Setting.UsesLightSleep, 1, 0);
    reader.open(BOOK);
    reader.idle();
    reader.wait(SETTLE_MS);
    const [charge, startUs] = [meter.microampHours, clock.nowUs];
    reader.wait(MEASURED_MS);
    return ((meter.microampHours - charge) * 3.6e6) / (clock.nowUs - startUs);
  });
}

export function idleReport(setup: Setup): string {
  const rows = Object.entries(IDLE_STATES).map(([label, usesLightSleep]) => {
    const milliamps = idleMilliamps(setup, usesLightSleep);
    return [label, milliamps.toFixed(1), Math.round(CELL_MILLIAMP_HOURS / milliamps)];
  });
  return table([IDLE_TITLE, "Current, mA", "Hours from 650 mAh"], rows);
}
