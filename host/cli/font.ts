// `octavo font`
import { Command } from "commander";
import { PACK_ENDING } from "../card/endings.js";
import { buildCardPack } from "../font/card-pack.js";
import { Progress, print } from "./output.js";
import { KINDS, checkOutput, writeOutput } from "./output-file.js";

export const fontCommand = new Command("font")
  .description("turn TrueType or OpenType fonts into a pack for the card's /fonts folder")
  .argument("<files...>", "the faces of one family")
  .requiredOption("--out <pack>", `where the pack goes, such as card/fonts/Name${PACK_ENDING}`)
  .action(async (files: string[], { out }: { out: string }) => {
    checkOutput(out, KINDS.fontPack, files);
    const progress = new Progress();
    let count = 0;
    const pack = await buildCardPack(files, () => (count++, progress.update(() => `Drawing: ${count} sizes done`)));
    progress.clear();
    writeOutput(out, KINDS.fontPack, pack);
    await print(`${out}: ${pack.length} bytes\n`);
  });
