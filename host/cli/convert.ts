// `octavo convert`
import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { BOARDS, type BoardName } from "../../boards/index.js";
import { readWholeFile } from "../card/with-book.js";
import { OctavoError } from "../errors.js";
import { writeWhole } from "../files.js";
import type { Changes } from "../writing/convert.js";
import { OUTPUT_FORMATS, formatOf } from "../writing/formats.js";
import { repeatable } from "./options.js";
import { oneLine, print, warn } from "./output.js";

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

/** With its links followed, as far as it exists. */
function realPath(path: string): string {
  return existsSync(path)
    ? realpathSync(path)
    : realPath(dirname(path)) + sep + path.slice(dirname(path).length).replace(sep, "");
}

function checkOutput(input: string, output: string): void {
  const [from, to] = [input, output].map((path) => (existsSync(path) ? statSync(path) : undefined));
  const isSame = from && from.ino === to?.ino && from.dev === to.dev;
  if (isSame || realPath(resolve(output)).startsWith(realPath(resolve(input)) + sep))
    throw new OctavoError(`${output}: Writing there would change the book that is being converted.`);
  if (to && !to.isFile()) throw new OctavoError(`${output}: Something that is not a file has that name.`);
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
  const [{ withDiskBook }, { convert }] = await Promise.all([
    import("../library/disk.js"),
    import("../writing/convert.js"),
  ]);
  const { bytes, warnings } = await withDiskBook(input, (book) => {
    checkOutput(input, output);
    return convert(book, format, changesOf(flags, readWholeFile));
  });
  writeWhole(output, bytes);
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
