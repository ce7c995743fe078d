// Follows a plan on a board, and tells how it goes. `octavo flash` and the site both do it this way.
import type { Cable } from "./cable.js";
import { type BoardFlash, type OnProgress, withFlash } from "./loader.js";
import type { Plan } from "./plans.js";

export interface Commentary {
  /** A line that stays. */
  say(line: string): Promise<void> | void;
  /** How far that has come. Each replaces the last. */
  show(progress: string): void;
}

/** The reads that a plan is made from can take minutes, and no step of the plan stands for them. */
function withReadProgress(flash: BoardFlash, commentary: Commentary): BoardFlash {
  const megabytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(1);
  let readBytes = 0;
  return {
    ...flash,
    async read(offset, bytes, onProgress) {
      const showShare: OnProgress = (share) => commentary.show(`${megabytes(readBytes + share * bytes)} MB read`);
      const read = await flash.read(offset, bytes, onProgress ?? showShare);
      readBytes += bytes;
      return read;
    },
  };
}

export function follow(plan: Plan, cable: Cable, commentary: Commentary, isDryRun = false): Promise<void> {
  return withFlash(cable, async (flash) => {
    await commentary.say(`${cable.name}: an ESP32-C3 with ${flash.sizeBytes / 2 ** 20} MB of flash`);
    await commentary.say("Reading what its slots hold, which can take a few minutes");
    for (const [index, step] of (await plan(withReadProgress(flash, commentary))).entries()) {
      await commentary.say(`${index + 1}. ${step.says}`);
      if (!isDryRun) await step.run((share) => commentary.show(`${Math.floor(share * 100)}%`));
    }
    await commentary.say(isDryRun ? "Nothing was changed." : "Done.");
  });
}
