// `octavo run`
import { existsSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { openFolderCard } from "../card/folder-card.js";
import { lockCard } from "../card/lock.js";
import { frameToPng } from "../core/png.js";
import type { Answer } from "../engines/engine.js";
import { BUTTON_NAMES, type KeyName, isKeyName } from "../reader/keys.js";
import { Reader } from "../reader/reader.js";
import { throwIfRefused } from "../reader/refusal.js";
import { asLines } from "../reader/screen-text.js";
import { warnOfUnknownFace } from "./faces.js";
import { type ReadingFlags, flashMegahertzOf, flashOption, withReadingFlags } from "./options.js";
import { Progress, print, printJson } from "./output.js";
import { KINDS, checkOutput, writeOutput } from "./output-file.js";

interface RunFlags extends ReadingFlags {
  open?: string;
  keys?: KeyName[];
  pause: number;
  flashMhz: string;
  screenshot?: string;
  json?: boolean;
}

interface Step extends Answer {
  key: string;
}

/** The model is not good to finer than this. */
function rounded<T>(value: number | T): number | T {
  return typeof value === "number" ? Math.round(value * 10) / 10 : value;
}

function parseKeys(value: string): KeyName[] {
  return (value.match(/[^\s,]+/g) ?? []).map((name) => {
    if (isKeyName(name)) return name;
    throw new InvalidArgumentError(
      `There is no key "${name}". The keys are ${BUTTON_NAMES.join(", ")}, and hold- before any.`,
    );
  });
}

function parseSeconds(value: string): number {
  if (!/^\d*\.?\d+$/.test(value)) throw new InvalidArgumentError("Give a number of seconds.");
  return Number(value);
}

/** A path from the card's root. One from the current folder to a file on the card will do too. */
function pathOnCard(folder: string, file: string): string {
  const fromHere = relative(folder, resolve(file));
  const isOnCard = existsSync(file) && !isAbsolute(fromHere) && fromHere.split(sep)[0] !== "..";
  const path = isOnCard && !existsSync(join(folder, file)) ? fromHere : file;
  return path
    .split(sep)
    .filter((name) => name !== "" && name !== ".")
    .join("/");
}

function play(reader: Reader, folder: string, { open, keys = [], pause }: RunFlags): Step[] {
  const progress = new Progress();
  const onStep = (): void => progress.update(() => `Preparing: ${reader.status.workPercent}%`);
  const measured = (key: string): Step => {
    const { instructions, ms, shownMs } = reader.engine.measures().answer;
    return { key, instructions, ms: rounded(ms), shownMs: rounded(shownMs) };
  };
  if (open === undefined) reader.resume();
  else reader.open(pathOnCard(folder, open));
  reader.settle(onStep);
  const steps = [measured("start")];
  for (const key of keys) {
    reader.wait(pause * 1000);
    reader.turn(key, onStep);
    steps.push(measured(key));
    reader.engine.save?.();
  }
  progress.clear();
  return steps;
}

async function report(reader: Reader, steps: Step[], { screenshot, json }: RunFlags): Promise<void> {
  if (screenshot) writeOutput(screenshot, KINDS.png, frameToPng(reader.frame()));
  const { engine, screen, bookPath = null } = reader;
  const text = asLines(reader.text.lines);
  const { busBytes, microampHours } = engine.measures();
  const result = {
    screen,
    book: bookPath,
    text,
    ramBytes: engine.ramBytes,
    busBytes,
    microampHours: rounded(microampHours),
    steps,
  };
  await (json ? printJson(result) : print(`${text}\n`));
}

async function run(folder: string, flags: RunFlags): Promise<void> {
  const card = openFolderCard(folder);
  if (flags.screenshot) checkOutput(flags.screenshot, KINDS.png);
  lockCard(card, "run");
  await warnOfUnknownFace(card, flags.face);
  const reader = new Reader(card, { ...flags, flashMegahertz: flashMegahertzOf(flags) });
  try {
    await report(reader, play(reader, folder, flags), flags);
    throwIfRefused(reader, join(folder, reader.bookPath ?? ""));
  } finally {
    reader.close();
  }
}

export const runCommand = withReadingFlags(
  new Command("run")
    .description("switch the reader on, press some keys, and print what it shows")
    .argument("<folder>", "the card; what the reader saves stays there")
    .option("--open <file>", "go straight to this file on the card, and not to the last book")
    .option("--keys <keys>", `any of ${BUTTON_NAMES.join(" ")}, with hold- before a long press`, parseKeys)
    .option("--pause <seconds>", "the time between presses, in which the reader works ahead", parseSeconds, 2)
    .addOption(flashOption())
    .option("--screenshot <png>", "save the last screen")
    .option("--json", "print the screen's name, the book, the text and each step as JSON"),
).action(run);
