// Runs the core in a browser, on the thread that asks.
import { hostedEngine } from "../engines/hosted.js";
import { startV8 } from "../engines/v8.js";
import type { StartEngine } from "../reader/device.js";
import type { EngineFiles } from "./web.js";

export async function engineOf({ core, assets }: EngineFiles): Promise<StartEngine> {
  const bytes = Buffer.from(await assets.arrayBuffer());
  return (hardware) => hostedEngine((shim) => startV8(core, shim), bytes, hardware);
}
