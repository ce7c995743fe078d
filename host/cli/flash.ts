// `octavo flash`
import { join } from "node:path";
import { Command, Option } from "commander";
import { BOARDS, type BoardName } from "../../boards/index.js";
import { readWholeFile } from "../card/with-book.js";
import { dataFolder, writeWhole } from "../files.js";
import { buildFirmware } from "../firmware/build.js";
import type { Cable } from "../flash/cable.js";
import { type Commentary, follow } from "../flash/following.js";
import type { BoardFlash } from "../flash/loader.js";
import { type Backup, type Plan, backupName, planGoingBack, planInstall, planRestoring } from "../flash/plans.js";
import { findPort } from "../flash/port.js";
import { checkImage } from "../flash/suitable.js";
import { aotOption, boardOption } from "./options.js";
import { Progress, print } from "./output.js";

interface Flags {
  board: BoardName;
  aot?: boolean;
  image?: string;
  port?: string;
  restore?: string | true;
  dryRun?: boolean;
}

function backupOf(flash: BoardFlash): Backup {
  const name = join(dataFolder(), "backups", backupName(flash));
  return { name, save: (bytes) => writeWhole(name, bytes) };
}

/** Whatever can fail without the board is done before it is touched. */
function planFor({ board, aot, image, restore }: Flags): Plan {
  if (restore === true) return planGoingBack;
  const file = restore || image;
  const bytes = file === undefined ? buildFirmware(board, aot) : readWholeFile(file);
  if (image !== undefined) checkImage(image, bytes, board);
  return (flash) => (restore ? planRestoring(flash, bytes) : planInstall(flash, bytes, backupOf(flash)));
}

export async function flashThrough(cable: Cable, flags: Flags, say = print, progress = new Progress()): Promise<void> {
  const commentary: Commentary = {
    say: (line) => (progress.clear(), say(`${line}\n`)),
    show: (line) => progress.update(() => line),
  };
  const { caution } = BOARDS[flags.board];
  if (caution && !flags.restore) await commentary.say(caution);
  await follow(planFor(flags), cable, commentary, flags.dryRun).finally(() => progress.clear());
}

export const flashCommand = new Command("flash")
  .description("install Octavo on a board over USB, beside the firmware that it came with")
  .addOption(boardOption())
  .addOption(aotOption())
  .addOption(
    new Option("--image <file>", "install a built image, which needs no compiler").conflicts(["aot", "restore"]),
  )
  .option("--port <path>", "the serial port, if it is not found")
  .option("--restore [backup]", "go back to the other firmware, or to what a backup holds")
  .option("--dry-run", "print the plan, and change nothing")
  .action(async (flags: Flags) => flashThrough(await findPort(flags.port), flags));
