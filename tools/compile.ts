// Runs the AssemblyScript compiler with the project's settings.
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";
import CoreTransform from "./transform.js";

export interface CompileOptions {
  flags?: string[];
  transforms?: (new () => object)[];
  /** Source to use in the place of some files, by their paths. */
  replacements?: Record<string, string>;
}

export async function compile(entry: string, options: CompileOptions = {}): Promise<Buffer> {
  const { flags = [], transforms = [], replacements = {} } = options;
  let binary: Buffer = Buffer.alloc(0);
  const { error, stderr } = await asc.main([entry, "--outFile", "module.wasm", ...flags], {
    // The compiler takes classes here, though its types ask for instances.
    transforms: [CoreTransform, ...transforms] as never[],
    readFile: (name, folder) => replacements[name] ?? readFile(resolve(folder, name), "utf8").catch(() => null),
    writeFile: (_name, contents) => void (binary = Buffer.from(contents)),
  });
  if (error) throw new Error(`${entry} did not compile:\n${stderr.toString() || error.message}`);
  return binary;
}
