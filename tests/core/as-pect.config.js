// The specs' own data and heap lie above the core's memory map, and the host is the real shim on an empty card.
import { MemoryCard } from "../../host/card/memory-card.js";
import { bareShim } from "../support/hardware.js";

export default {
  entries: ["tests/core/*.spec.ts"],
  async instantiate(memory, createImports, instantiate, binary) {
    const shim = bareShim(new MemoryCard());
    const module = await instantiate(binary, createImports({ env: { memory }, host: shim.imports }));
    shim.memory = Buffer.from(module.exports.memory.buffer);
    return module;
  },
};
