// The flags of the commands that lay out pages.
import { type Command, InvalidArgumentError, Option } from "commander";
import { BOARDS } from "../../boards/index.js";
import { ENGINE_NAMES } from "../engines/index.js";
import type { ReaderOptions } from "../reader/reader.js";
import { DEFAULT_SETTINGS, SETTING_CHOICES } from "../reader/settings.js";

export type ReadingFlags = Required<Pick<ReaderOptions, "engine" | "board" | "size" | "ink" | "align">>;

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

export function withReadingFlags(command: Command): Command {
  const { size, ink, align } = DEFAULT_SETTINGS;
  return command
    .addOption(engineOption())
    .addOption(boardOption())
    .option("--size <px>", `text size: ${SETTING_CHOICES.size.join(", ")}`, parseSize, size)
    .addOption(
      new Option("--ink <kind>", "text with grey edges, or pure black").choices(SETTING_CHOICES.ink).default(ink),
    )
    .addOption(new Option("--align <kind>", "how body text is set").choices(SETTING_CHOICES.align).default(align));
}
