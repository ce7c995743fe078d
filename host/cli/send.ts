// `octavo send`
import { basename } from "node:path";
import { Command, Option } from "commander";
import { type Parcel, cardPathOf, change, checkDistinct } from "../cable/sending.js";
import type { Visit } from "../cable/visit.js";
import { visiting } from "../cable/visiting.js";
import { checkReadable, readWholeFile } from "../card/with-book.js";
import { OctavoError } from "../errors.js";
import type { Cable } from "../flash/cable.js";
import { findPort } from "../flash/port.js";
import { printNotes } from "./notes.js";
import { repeatable } from "./options.js";
import { Progress, print, printJson, warn } from "./output.js";

interface Flags {
  to?: string;
  remove?: string[];
  list?: boolean;
  notes?: boolean;
  json?: boolean;
  port?: string;
}

function parcelsOf(files: string[], folder?: string): Parcel[] {
  for (const file of files) checkReadable(file);
  const parcels = files.map((file) => ({ path: cardPathOf(basename(file), folder), read: () => readWholeFile(file) }));
  checkDistinct(parcels);
  return parcels;
}

async function printFiles(visit: Visit, json?: boolean): Promise<void> {
  const files = await visit.files();
  await (json ? printJson(files) : print(files.map(({ path, sizeBytes }) => `${sizeBytes}\t${path}\n`).join("")));
}

/** Whatever can fail without the reader is done before its port is looked for. */
export async function send(files: string[], flags: Flags, findCable: () => Promise<Cable>): Promise<void> {
  const { to, remove = [], list, notes, json } = flags;
  const parcels = parcelsOf(files, to);
  const changes = parcels.length + remove.length > 0;
  if (!changes && !list && !notes) throw new OctavoError("Name a file to send, or give --list, --remove or --notes.");
  const progress = new Progress();
  const say = (line: string): void => (progress.clear(), warn(line));
  const show = (line: string): void => progress.update(() => line);
  await visiting(await findCable(), async (visit) => {
    if (changes) await change(visit, parcels, remove, { say, show }).finally(() => progress.clear());
    if (list) await printFiles(visit, json);
    if (notes) await printNotes("The reader", await visit.notes(), json);
  });
}

export const sendCommand = new Command("send")
  .description("put books, fonts and dictionaries on a reader's card over USB, or see what is there")
  .argument("[files...]", "each takes the place of any file of its name")
  .option("--to <folder>", "where on the card they go, if not where their kind belongs")
  .option("--remove <path>", "a file to remove from the card; it may be repeated", repeatable)
  .option("--list", "print the card's files, with their sizes")
  .addOption(new Option("--notes", "print the card's bookmarks, highlights and notes, as Markdown").conflicts("list"))
  .option("--json", "print those as JSON")
  .option("--port <path>", "the serial port, if it is not found")
  .action((files: string[], flags: Flags) => send(files, flags, () => findPort(flags.port)));
