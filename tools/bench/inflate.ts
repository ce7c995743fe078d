// The core's inflate under V8, fed from Node.
import { compile } from "../compile.js";

type Name = "beginInflate" | "inflate" | "outputAt" | "outputEnd" | "makeInputRoom" | "inputEnd" | "addInput";
type Probe = Record<Name, (...args: number[]) => number> &
  Record<`InflateStatus.${"Done" | "Corrupt" | "NeedsInput"}`, WebAssembly.Global> & { memory: WebAssembly.Memory };

const STEP_BYTES = 32_768;

export async function loadInflate(): Promise<(packed: Buffer, plainBytes: number) => Buffer> {
  const host = new Proxy({}, { get: () => () => 0 });
  const module = new WebAssembly.Module(new Uint8Array(await compile("tests/core/probe.ts")));
  const probe = new WebAssembly.Instance(module, { host }).exports as Probe;
  const memory = Buffer.from(probe.memory.buffer);
  return (packed, plainBytes) => {
    const plain = Buffer.allocUnsafe(plainBytes);
    probe.beginInflate();
    for (let fed = 0, made = 0; ;) {
      const status = probe.inflate(STEP_BYTES);
      made += memory.copy(plain, made, probe.outputAt(), probe.outputEnd());
      if (status === probe["InflateStatus.Done"].value) return plain;
      if (status === probe["InflateStatus.Corrupt"].value) throw new Error("The stream is damaged");
      if (status !== probe["InflateStatus.NeedsInput"].value) continue;
      const bytes = Math.min(probe.makeInputRoom(), packed.length - fed);
      fed += packed.copy(memory, probe.inputEnd(), fed, fed + bytes);
      probe.addInput(bytes, Number(fed === packed.length));
    }
  };
}
