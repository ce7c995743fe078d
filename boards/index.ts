// The boards that Octavo knows.
import { x4 } from "./x4/description.js";

export interface Board {
  title: string;
  /** The panel, held upright. */
  widthPx: number;
  heightPx: number;
}

export const BOARDS = { x4 } satisfies Record<string, Board>;

export type BoardName = keyof typeof BOARDS;
