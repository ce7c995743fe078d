// Has wasm3 compile the module, and reads what boards/runtimes/list.c says that it emitted.
import { builtFile } from "../../files.js";
import { HOST_COMPILER, builtFilesIn, cached, runTool } from "../../native.js";

/** One of wasm3's operations. */
export interface Emitted {
  address: number;
  name: string;
  /** It may have fewer than these. */
  words: bigint[];
}

/** In slots of 32 bits. */
export type Width = 1 | 2;

export interface ListedFunction {
  name: string;
  exportName: string;
  results: Width[];
  parameters: Width[];
  localSlots: number;
  /** They lie in the slots after the locals. */
  constants: number[];
  /** In the order of the source. An import has none. */
  code: Emitted[];
}

export interface Listing {
  functions: ListedFunction[];
  /** By the address of its record, and by that of its code. A call may have either. */
  functionAt: Map<number, ListedFunction>;
  globalAddresses: number[];
}

export const WORD_BYTES = 8;

const FLAGS = ["-O1", "-w", "-Dd_m3HasFloat=0"];

function lister(): string {
  const [list, wasm3] = [builtFile("runtimes", "list.c"), builtFilesIn("wasm3")];
  const sources = [list, ...wasm3.filter((file) => /m3_(?!compile)\w+\.c$/.test(file))];
  return cached("list", FLAGS, [list, ...wasm3], (path) =>
    runTool(HOST_COMPILER, [...FLAGS, "-I", builtFile("wasm3"), ...sources, "-o", path]),
  );
}

function readFunction([name = "", exportName = "", types = "", ...numbers]: string[]): ListedFunction {
  const [resultCount = 0, localSlots = 0, ...constants] = numbers.map(Number);
  const widths = Array.from(types, Number) as Width[];
  const [results, parameters] = [widths.slice(0, resultCount), widths.slice(resultCount)];
  return { name, exportName, results, parameters, localSlots, constants, code: [] };
}

/** For the module.wasm in `folder`. */
export function listModule(folder: string): Listing {
  const listing: Listing = { functions: [], functionAt: new Map(), globalAddresses: [] };
  let current: ListedFunction | undefined;
  for (const line of runTool({ ...HOST_COMPILER, program: lister() }, [], folder).split("\n")) {
    const [kind, digits, ...cells] = line.split("\t");
    const address = Number(digits);
    if (kind === "global") listing.globalAddresses.push(address);
    if (kind === "function") {
      listing.functions.push((current = readFunction(cells.slice(1))));
      listing.functionAt.set(address, current).set(Number(cells[0]), current);
    }
    if (kind !== "operation") continue;
    const [name = "", words] = [cells[0], cells.slice(1).map(BigInt)];
    if (name === "Entry") current = listing.functionAt.get(Number(words[0]));

    current?.code.push({ address, name, words });
  }
  return listing;
}
