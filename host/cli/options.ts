// The flags of the commands that lay out pages.
import { type Command, Option } from "commander";
import { BOARDS } from "../../boards/index.js";
import type { FlashMegahertz } from "../emulator/flash.js";
import { ENGINE_NAMES } from "../engines/index.js";
import type { ReaderOptions } from "../reader/reader.js";
import { type ReadingSettings, type SettingName, choicesOf } from "../reader/settings.js";

export type ReadingFlags = Required<Pick<ReaderOptions, "engine" | "board">> & ReadingSettings;

export function engineOption(): Option {
  return new Option("--engine <name>", "what runs the core").choices(ENGINE_NAMES).default("v8");
}

export function boardOption(): Option {
  return new Option("--board <name>", "the device").choices(Object.keys(BOARDS)).default("x4");
}

export function kernelsOption(): Option {
  return new Option("--no-kernels", "leave the inner loops to wasm3 too, which is slower");
}

export function aotOption(): Option {
  return new Option("--aot", "compile the Wasm ahead of time, for speed and battery life, in place of using wasm3");
}

export function flashOption(): Option {
  return new Option("--flash-mhz <speed>", "the modelled speed of the board's flash")
    .choices(["40", "80"])
    .default("80");
}

export function flashMegahertzOf({ flashMhz }: { flashMhz: string }): FlashMegahertz {
  return flashMhz === "40" ? 40 : 80;
}

export function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function fontOption(): Option {
  return new Option("--font <file>", "a font or a font pack to put on the card; it may be repeated").argParser(
    repeatable,
  );
}

function choice(name: SettingName, description: string, unit = "kind"): Option {
  return new Option(`--${name} <${unit}>`, description).choices(choicesOf(name));
}

/** A setting that is not given is as the card has it. */
export function withReadingFlags(command: Command): Command {
  return command
    .addOption(engineOption())
    .addOption(boardOption())
    .addOption(choice("size", "text size, usually 24", "px"))
    .option("--face <name>", `${choicesOf("face").join(", ")}, or a family or a file in the card's /fonts`)
    .addOption(choice("weight", "how heavy the strokes are"))
    .addOption(choice("spacing", "line spacing, usually 100", "percent"))
    .addOption(choice("margins", "page margins, usually 22", "px"))
    .addOption(choice("paper", "dark is white text on black"))
    .addOption(choice("turn", "how far the page is turned on the panel, clockwise", "degrees"))
    .addOption(choice("ink", "text with grey edges, or pure black"))
    .addOption(choice("align", "how body text is set"))
    .addOption(choice("hyphenation", "whether long words are broken by the language's patterns"))
    .addOption(choice("styles", "whose styles are followed"))
    .addOption(choice("typefaces", "whether the fonts in a book are used"));
}
