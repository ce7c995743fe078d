// The charge that reading draws, at a page every half a minute.
import { Setting } from "#contract";
import { buildFirmware } from "../../host/firmware/build.js";
import { halfRead } from "./books.js";
import { withRig } from "./rig.js";
import { table } from "./table.js";

const PAGE_US = 30e6;
/** One round of fast refreshes, and the one that clears them. Every round is much like another. */
const PAGE_COUNT = 15;
const HOUR_US = 3600e6;

function milliampHoursAnHour(aot: boolean, usesLightSleep: boolean): number {
  return withRig(halfRead(), { image: buildFirmware("x4", aot) }, ({ reader, machine }) => {
    const { meter, clock } = machine.circuit;
    if (usesLightSleep) reader.call("applySetting", Setting.UsesLightSleep, 1, 0);
    reader.idle();
    const [charge, startUs] = [meter.microampHours, clock.nowUs];
    for (let page = 1; page <= PAGE_COUNT; page++) {
      reader.turn("right");
      reader.wait((startUs + page * PAGE_US - clock.nowUs) / 1000);
    }
    return ((meter.microampHours - charge) / 1000) * (HOUR_US / (clock.nowUs - startUs));
  });
}

export function hourReport(): string {
  const row = (label: string, aot: boolean): string[] => [
    label,
    ...[false, true].map((sleeps) => milliampHoursAnHour(aot, sleeps).toFixed(2)),
  ];
  return table(
    ["An hour's reading, mAh", "By default", "With light sleep"],
    [row("Under wasm3", false), row("Compiled", true)],
  );
}
