// Runs the AssemblyScript compiler with the project's settings.
import asc from "assemblyscript/asc";
import NameTransform from "./name-transform.js";

type TransformClass = new () => object;

export async function compile(entry: string, flags: string[] = [], transforms: TransformClass[] = []): Promise<Buffer> {
  let binary: Buffer = Buffer.alloc(0);
  const { error, stderr } = await asc.main([entry, "--outFile", "module.wasm", ...flags], {
    // The compiler takes classes here, though its types ask for instances.
    transforms: [NameTransform, ...transforms] as never[],
    writeFile: (_name, contents) => void (binary = Buffer.from(contents)),
  });
  if (error) throw new Error(`${entry} did not compile:\n${stderr.toString() || error.message}`);
  return binary;
}
