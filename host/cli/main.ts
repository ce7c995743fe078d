// The `octavo` command. It exits with 1 for a refused book or a failed job, and 2 for wrong usage.
import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { errorCode, errorMessage } from "../errors.js";
import { checkCommand } from "./check.js";
import { convertCommand } from "./convert.js";
import { defineCommand } from "./define.js";
import { firmwareCommand } from "./firmware.js";
import { flashCommand } from "./flash.js";
import { fontCommand } from "./font.js";
import { infoCommand } from "./info.js";
import { notesCommand } from "./notes.js";
import { warn } from "./output.js";
import { renderCommand } from "./render.js";
import { runCommand } from "./run.js";
import { searchCommand } from "./search.js";
import { simulateCommand } from "./simulate.js";
import { textCommand } from "./text.js";

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  // Whoever was reading the output has seen enough.
  if (errorCode(error) === "EPIPE") return 0;
  warn(errorMessage(error));
  return 1;
}

const program = new Command("octavo").description(manifest.description).version(manifest.version).exitOverride();
const commands = [
  simulateCommand,
  infoCommand,
  textCommand,
  renderCommand,
  runCommand,
  searchCommand,
  defineCommand,
  notesCommand,
  checkCommand,
  convertCommand,
  firmwareCommand,
  flashCommand,
  fontCommand,
];
for (const command of commands) program.addCommand(command.exitOverride());

// A failed write also rejects the promise of `print`, which is where it is dealt with.
process.stdout.on("error", () => {});
process.exitCode = await program.parseAsync().then(() => 0, exitCodeFor);
