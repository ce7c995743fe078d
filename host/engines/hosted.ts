// An engine that runs the core's module on the desktop, with the shim as its host.
import { Activity } from "#contract";
import { type Hardware, Shim } from "../core/shim.js";
import type { Engine, Instance } from "./engine.js";

export function hostedEngine(instantiate: (shim: Shim) => Instance, assets: Buffer, hardware: Hardware): Engine {
  const shim = new Shim(hardware, assets);
  const instance = instantiate(shim);
  return {
    ...instance,
    ramBytes: instance.memory.length,
    frame: () => shim.panel.frame(),
    measures: () => ({ answer: { instructions: null } }),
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
