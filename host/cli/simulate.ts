// `octavo simulate`
import { Command, InvalidArgumentError } from "commander";
import { ENGINES } from "../engines/index.js";
import { builtFile } from "../files.js";
import { Session } from "../simulator/session.js";
import { shelfFor } from "../simulator/folder-shelf.js";
import { warnOfUnknownFace } from "./faces.js";
import { type ReadingFlags, withReadingFlags } from "./options.js";
import { print, warn } from "./output.js";

function parsePort(value: string): number {
  if (!/^\d+$/.test(value) || Number(value) > 65535) throw new InvalidArgumentError("Give a number from 0 to 65535.");
  return Number(value);
}

async function simulate(
  path: string | undefined,
  flags: ReadingFlags & { port?: number; open: boolean },
): Promise<void> {
  const session = new Session(shelfFor(path ?? builtFile("Octavo guide.epub")), ENGINES, flags, path === undefined);
  await warnOfUnknownFace(session.shelf.card, flags.face);
  const { serve } = await import("../simulator/server.js");
  const address = await serve(session, flags.port).catch((error: unknown) => {
    session.close();
    throw error;
  });
  // A board's caches go back to its folder only when the session is closed.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => (session.close(), process.exit()));
  await print(`The simulator is at ${address}\n`);
  if (!flags.open) return;
  const sayFailed = (): void => warn("No browser could be opened. Go to that address in one.");
  const { default: open } = await import("open");
  await open(address).then((browser) => browser.once("error", sayFailed), sayFailed);
}

export const simulateCommand = withReadingFlags(
  new Command("simulate")
    .description("serve the simulator on this computer, and open it in a browser")
    .argument("[book-or-folder]", "a book to read, or a folder to be the card (default: the user guide)")
    .option("--port <number>", "the port to serve on (default: 8018, or any that is free)", parsePort)
    .option("--no-open", "only print the address"),
).action(simulate);
