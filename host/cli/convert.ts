// `octavo convert`
import { Command, InvalidArgumentError, Option } from "commander";
import { BOARDS, type BoardName } from "../../boards/index.js";
import { readWholeFile } from "../card/with-book.js";
import type { Changes } from "../writing/convert.js";
import { OUTPUT_FORMATS, formatOf } from "../writing/formats.js";
import { repeatable } from "./options.js";
import { oneLine, print, warn } from "./output.js";
import { KINDS, checkOutput, writeOutput } from "./output-file.js";

interface Flags {
  title?: string;
  author?: string[];
  language?: string;
  cover?: string;
  shrink?: BoardName | true;
  smartPunctuation?: boolean;
  css?: string;
  replace?: [string, string][];
}

const MOST_WARNINGS = 20;

function parseReplacement(value: string, earlier: [string, string][] = []): [string, string][] {
  const [, wanted, replacement = ""] = /^(.+?)=>(.*)$/s.exec(value) ?? [];
  if (!wanted) throw new InvalidArgumentError('Give it as "old=>new".');
  return [...earlier, [wanted, replacement]];
}

function changesOf(flags: Flags, read: (file: string) => Buffer): Changes {
  const { title, author, language, cover, shrink, smartPunctuation, css, replace } = flags;
  const text = (bytes: Buffer): string =>
    new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8").decode(bytes);
  return {
    title: title?.trim(),
    authors: author?.filter((name) => name.trim()),
    language,
    cover: cover === undefined ? undefined : { name: cover, bytes: read(cover) },
    panel: shrink && BOARDS[shrink === true ? "x4" : shrink],
    smartens: smartPunctuation,
    css: css && text(read(css)),
    replacements: replace,
  };
}

async function run(input: string, output: string, flags: Flags): Promise<void> {
  const format =
    formatOf(output) ?? convertCommand.error(`error: the output must end in one of ${OUTPUT_FORMATS.join(", ")}`);
  const kind = format === ".azw3" ? KINDS.kindle : format === ".json" ? KINDS.json : KINDS.zip;
  const [{ withDiskBook }, { convert }] = await Promise.all([
    import("../library/disk.js"),
    import("../writing/convert.js"),
  ]);
  const { bytes, warnings } = await withDiskBook(input, (book) => {
    checkOutput(output, kind, [input, ...[flags.cover ?? [], flags.css ?? []].flat()]);
    return convert(book, format, changesOf(flags, readWholeFile));
  });
  writeOutput(output, kind, bytes);
  for (const warning of warnings.slice(0, MOST_WARNINGS)) warn(`${input}: ${warning}`);
  if (warnings.length > MOST_WARNINGS) warn(`${input}: There are ${warnings.length - MOST_WARNINGS} more of these.`);
  await print(`${oneLine(output)}: ${bytes.length} bytes\n`);
}

export const convertCommand: Command = new Command("convert")
  .description("repair a book, or write it in another format")
  .argument("<in>", "an EPUB, a Kindle book, plain text, or an unpacked EPUB's folder")
  .argument("<out>", `its ending chooses the format: ${OUTPUT_FORMATS.join(", ")}`)
  .option("--title <text>", "set the title")
  .option("--author <name>", "set the author; it may be repeated", repeatable)
  .option("--language <code>", "set the language")
  .option("--cover <picture>", "set the cover, from a JPEG, PNG or GIF")
  .addOption(
    new Option("--shrink [board]", "make pictures grey, and no larger than a board's panel").choices(
      Object.keys(BOARDS),
    ),
  )
  .option("--smart-punctuation", "curl quotes, and make dashes and ellipses")
  .option("--css <file>", "add a stylesheet to every page")
  .option("--replace <old=>new>", "replace some text wherever it is; it may be repeated", parseReplacement)
  .action(run);
