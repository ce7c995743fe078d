// An engine that runs the core's module on the desktop, with the shim as its host.
import { readFileSync } from "node:fs";
import { Activity } from "#contract";
import { type Hardware, Shim } from "../core/shim.js";
import { builtFile } from "../files.js";
import type { Engine, Instance } from "./engine.js";

let core: Buffer | undefined;

export function hostedEngine(instantiate: (wasm: Buffer, shim: Shim) => Instance, hardware: Hardware): Engine {
  const shim = new Shim(hardware);
  const instance = instantiate((core ??= readFileSync(builtFile("core.wasm"))), shim);
  return {
    ...instance,
    ramBytes: instance.memory.length,
    frame: () => shim.panel.frame(),
    measures: () => ({ instructions: null }),
    wait(milliseconds, onStep) {
      const step = (): Activity => {
        const activity = instance.call("step");
        onStep();
        return activity;
      };
      const deadline = performance.now() + milliseconds;
      while (performance.now() < deadline && step() !== Activity.Idle);
      shim.skippedMs += Math.max(deadline - performance.now(), 0);
      while (step() === Activity.Busy);
    },
  };
}
