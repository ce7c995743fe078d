import { MemoryCard } from "../../host/card/memory-card.js";
import { compile } from "../../tools/compile.js";
import { bareShim } from "./hardware.js";

export async function startProbe(entry = "tests/core/probe.ts") {
  const card = new MemoryCard();
  const shim = bareShim(card);
  const { instance } = await WebAssembly.instantiate(await compile(entry), { host: shim.imports });
  shim.memory = Buffer.from(instance.exports.memory.buffer);
  return { card, probe: instance.exports, memory: shim.memory, constant: (name) => instance.exports[name].value };
}
