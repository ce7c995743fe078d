// `octavo firmware`
import { Command } from "commander";
import type { BoardName } from "../../boards/index.js";
import { RAM_BUDGET_BYTES, SLOT_BYTES } from "../firmware/budget.js";
import { buildFirmware } from "../firmware/build.js";
import { readLandmarks } from "../firmware/image.js";
import { aotOption, boardOption, kernelsOption } from "./options.js";
import { print, printJson } from "./output.js";
import { KINDS, checkOutput, writeOutput } from "./output-file.js";

interface Flags {
  board: BoardName;
  aot?: boolean;
  kernels: boolean;
  out: string;
  json?: boolean;
}

export const firmwareCommand = new Command("firmware")
  .description("build the firmware image for a board")
  .addOption(boardOption())
  .requiredOption("--out <file>", "where the image goes")
  .addOption(aotOption())
  .addOption(kernelsOption())
  .option("--json", "print its sizes as JSON")
  .action(({ board, aot, kernels, out, json }: Flags) => {
    checkOutput(out, KINDS.firmware);
    const image = buildFirmware(board, aot, kernels);
    const { ramBytes } = readLandmarks(image);
    writeOutput(out, KINDS.firmware, image);
    const [freeRamBytes, freeFlashBytes] = [RAM_BUDGET_BYTES - ramBytes, SLOT_BYTES - image.length];
    if (json) return printJson({ imageBytes: image.length, ramBytes, freeRamBytes, freeFlashBytes });
    return print(
      `${out}: ${image.length} bytes. It uses ${ramBytes} of the ${RAM_BUDGET_BYTES} bytes of RAM allowed.\n` +
        `Free: ${freeRamBytes} bytes of RAM, and ${freeFlashBytes} of a flash slot's ${SLOT_BYTES}.\n`,
    );
  });
