// What the jobs have in common.
import type { Screen } from "#contract";
import type { Reader } from "../../host/reader/reader.js";
import { type Cost, NO_COST, type Setup } from "./rig.js";

export interface Figure {
  label: string;
  cost: Cost;
}

export type Job = (setup: Setup) => Figure[] | Promise<Figure[]>;

export function insistOn(reader: Reader, screen: Screen): void {
  if (reader.status.screen !== screen) throw new Error(`The reader ended on the ${reader.screen} screen`);
}

/** The cost that so large a share of the others are quicker than. */
export function ranked(costs: Cost[], share: number): Cost {
  return costs.toSorted((a, b) => a.ms - b.ms)[Math.floor((costs.length - 1) * share)] ?? NO_COST;
}
