// What runs the core.

/** The exports of assembly/index.ts. */
export type CoreFunction =
  | "start"
  | "applySettings"
  | "resume"
  | "open"
  | "step"
  | "goToPosition"
  | "goToContentsEntry"
  | "statusRecord"
  | "placeRecord"
  | "displayListRecord"
  | "glyphCacheRecord"
  | "phase"
  | "chapterCount"
  | "chapterRecord"
  | "factCount"
  | "factRecord"
  | "readString"
  | "readFaultText";

export interface Engine {
  /** The core's linear memory, as far as the budget goes. */
  readonly memory: Buffer;
  call(name: CoreFunction, ...args: number[]): number;
  close(): void;
}
