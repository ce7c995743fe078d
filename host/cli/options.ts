// The flags of the commands that lay out pages.
import { type Command, InvalidArgumentError, Option } from "commander";
import { BOARDS } from "../../boards/index.js";
import { ENGINE_NAMES } from "../engines/index.js";
import type { ReaderOptions } from "../reader/reader.js";
import { DEFAULT_SETTINGS, type ReadingSettings, SETTING_CHOICES } from "../reader/settings.js";

export type ReadingFlags = Required<Pick<ReaderOptions, "engine" | "board">> & ReadingSettings;

function parseSize(value: string): number {
  const size = SETTING_CHOICES.size.find((choice) => String(choice) === value);
  if (!size) throw new InvalidArgumentError(`Allowed choices are ${SETTING_CHOICES.size.join(", ")}.`);
  return size;
}

export function engineOption(): Option {
  return new Option("--engine <name>", "what runs the core").choices(ENGINE_NAMES).default("v8");
}

export function boardOption(): Option {
  return new Option("--board <name>", "the device").choices(Object.keys(BOARDS)).default("x4");
}

export function fontOption(): Option {
  return new Option("--font <pack>", "a font pack to put on the card; it may be repeated").argParser(
    (file: string, files: string[] = []) => [...files, file],
  );
}

function choice(name: keyof typeof SETTING_CHOICES, description: string): Option {
  const choices = SETTING_CHOICES[name].map(String);
  return new Option(`--${name} <kind>`, description).choices(choices).default(DEFAULT_SETTINGS[name]);
}

export function withReadingFlags(command: Command): Command {
  const { size, face } = DEFAULT_SETTINGS;
  return command
    .addOption(engineOption())
    .addOption(boardOption())
    .option("--size <px>", `text size: ${SETTING_CHOICES.size.join(", ")}`, parseSize, size)
    .option("--face <name>", `${SETTING_CHOICES.face.join(", ")}, or the name of a pack in the card's /fonts`, face)
    .addOption(choice("ink", "text with grey edges, or pure black"))
    .addOption(choice("align", "how body text is set"))
    .addOption(choice("hyphenation", "whether long words are broken by the language's patterns"))
    .addOption(choice("styles", "whose styles are followed"));
}
