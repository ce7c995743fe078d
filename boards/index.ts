// The boards that Octavo knows.
import type { Board } from "./board.js";
import { devkit } from "./devkit/description.js";
import { x3 } from "./x3/description.js";
import { x4 } from "./x4/description.js";

export const BOARDS = { x4, x3, devkit } satisfies Record<string, Board>;

export type BoardName = keyof typeof BOARDS;
