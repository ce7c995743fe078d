// `octavo flash`
import { join } from "node:path";
import { Command } from "commander";
import type { BoardName } from "../../boards/index.js";
import { readWholeFile } from "../card/with-book.js";
import { OctavoError, errorMessage } from "../errors.js";
import { dataFolder } from "../files.js";
import { buildFirmware } from "../firmware/build.js";
import { type BoardFlash, type OnProgress, connect } from "../flash/loader.js";
import { type Step, planGoingBack, planInstall, planRestoring } from "../flash/plans.js";
import { type WebPort, findPort } from "../flash/port.js";
import { aotOption, boardOption } from "./options.js";
import { Progress, print } from "./output.js";

interface Flags {
  board: BoardName;
  aot?: boolean;
  port?: string;
  restore?: string | true;
  dryRun?: boolean;
}

function backupFile({ mac }: BoardFlash): string {
  const time = new Date().toISOString().replace(/[-:]/g, "");
  return join(dataFolder(), "backups", `${mac.replaceAll(":", "")}-${time}.bin`);
}

/** Whatever can fail without the board is done before it is touched. */
function planner({ board, aot, restore }: Flags): (flash: BoardFlash) => Promise<Step[]> {
  if (restore === true) return planGoingBack;
  const bytes = restore ? readWholeFile(restore) : buildFirmware(board, aot);
  return (flash) => (restore ? planRestoring(flash, bytes) : planInstall(flash, bytes, backupFile(flash)));
}

/** The reads that a plan is made from can take minutes, and no step of the plan stands for them. */
function withReadProgress(flash: BoardFlash, show: (line: string) => void): BoardFlash {
  const megabytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(1);
  let readBytes = 0;
  return {
    ...flash,
    async read(offset, bytes, onProgress) {
      const showShare: OnProgress = (share) => show(`${megabytes(readBytes + share * bytes)} MB read`);
      const read = await flash.read(offset, bytes, onProgress ?? showShare);
      readBytes += bytes;
      return read;
    },
  };
}

export async function flashThrough(port: WebPort, flags: Flags, say = print, progress = new Progress()): Promise<void> {
  const plan = planner(flags);
  const show = (line: string): void => progress.update(() => line);
  let flash: BoardFlash | undefined;
  try {
    flash = await connect(port);
    await say(`${port.info.path}: an ESP32-C3 with ${flash.sizeBytes / 2 ** 20} MB of flash\n`);
    await say("Reading what its slots hold, which can take a few minutes\n");
    const steps = await plan(withReadProgress(flash, show));
    progress.clear();
    for (const [index, step] of steps.entries()) {
      await say(`${index + 1}. ${step.says}\n`);
      if (!flags.dryRun) await step.run((share) => show(`${Math.floor(share * 100)}%`));
      progress.clear();
    }
    await say(flags.dryRun ? "Nothing was changed.\n" : "Done.\n");
  } catch (error) {
    if (error instanceof OctavoError) throw error;
    throw new OctavoError(`${port.info.path}: ${errorMessage(error).replace(/\.$/, "")}. It is safe to try again.`);
  } finally {
    progress.clear();
    if (port.port.isOpen) await flash?.restart().catch(() => {});
    await port.close();
  }
}

export const flashCommand = new Command("flash")
  .description("install Octavo on a board over USB, beside the firmware that it came with")
  .addOption(boardOption())
  .addOption(aotOption())
  .option("--port <path>", "the serial port, if it is not found")
  .option("--restore [backup]", "go back to the other firmware, or to what a backup holds")
  .option("--dry-run", "print the plan, and change nothing")
  .action(async (flags: Flags) => flashThrough(await findPort(flags.port), flags));
