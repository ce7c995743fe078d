// What the build gets from either way of running the module.

export interface Runtime {
  /** To be linked. */
  objects: string[];
  nativeStackBytes: number;
  valueStackBytes: number;
  /** The packed code, for a firmware that has been linked. It goes after the constants. */
  pack(symbol: (name: string) => number): Buffer;
  /** Their names, by where they start in that code. */
  functions: Map<number, string>;
}
