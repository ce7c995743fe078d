// The firmware's runtime when it is wasm3.
import { builtFile } from "../files.js";
import { builtFilesIn, cached, runTool } from "../native.js";
import { INTERPRETED_SIZES } from "./budget.js";
import { FLAGS, STRICT, gcc, riscvTool } from "./gcc.js";

/** wasm3 is most of the compiling and the same for every board, so it is kept. translate.c takes in its compiler. */
export function compileInterpreter(folder: string): string[] {
  const theirs = builtFilesIn("wasm3").filter((file) => /m3_(?!compile)\w+\.c$/.test(file));
  const ours = ["translate.c", "flash-heap.c", "interpreter.c"].map((name) => builtFile("runtimes", name));
  const headers = builtFilesIn("esp32c3").filter((file) => file.endsWith(".h"));
  const inputs = [...builtFilesIn("wasm3"), ...builtFilesIn("runtimes"), ...headers];
  const archive = cached("wasm3-riscv.a", [FLAGS, INTERPRETED_SIZES], inputs, (path) => {
    gcc(["-w", "-c", ...theirs], folder);
    gcc([...STRICT, "-isystem", builtFile("wasm3"), "-c", ...ours], folder);
    const objects = [...ours, ...theirs].map((file) => /([\w-]+)\.c$/.exec(file)?.[1] + ".o");
    runTool(riscvTool("ar"), ["rcs", path, ...objects], folder);
  });
  return [archive];
}
