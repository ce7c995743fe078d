// Between Wasm's binary and text formats, by wabt.
import { createRequire } from "node:module";

const wabt = await createRequire(import.meta.url)("wabt")();

export function toText(binary) {
  const module = wabt.readWasm(new Uint8Array(binary), { readDebugNames: true });
  module.applyNames();
  const text = module.toText({});
  module.destroy();
  return text;
}

export function toBinary(text) {
  const module = wabt.parseWat("module.wat", text);
  const { buffer } = module.toBinary({ write_debug_names: true });
  module.destroy();
  return Buffer.from(buffer);
}
