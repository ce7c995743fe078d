// The `octavo` command. It exits with 1 for a refused book or a failed job, and 2 for wrong usage.
import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { errorCode } from "../errors.js";
import { warn } from "./output.js";
import { asSentence } from "./system-errors.js";

const COMMANDS: Record<string, () => Promise<Command>> = {
  simulate: async () => (await import("./simulate.js")).simulateCommand,
  info: async () => (await import("./info.js")).infoCommand,
  text: async () => (await import("./text.js")).textCommand,
  render: async () => (await import("./render.js")).renderCommand,
  run: async () => (await import("./run.js")).runCommand,
  search: async () => (await import("./search.js")).searchCommand,
  define: async () => (await import("./define.js")).defineCommand,
  notes: async () => (await import("./notes.js")).notesCommand,
  check: async () => (await import("./check.js")).checkCommand,
  convert: async () => (await import("./convert.js")).convertCommand,
  firmware: async () => (await import("./firmware.js")).firmwareCommand,
  flash: async () => (await import("./flash.js")).flashCommand,
  send: async () => (await import("./send.js")).sendCommand,
  font: async () => (await import("./font.js")).fontCommand,
};

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  // Whoever was reading the output has seen enough.
  if (errorCode(error) === "EPIPE") return 0;
  warn(asSentence(error));
  return 1;
}

const program = new Command("octavo").description(manifest.description).version(manifest.version).exitOverride();
// Loading all of them takes longer than some take to run.
const named = Object.hasOwn(COMMANDS, process.argv[2] ?? "") ? COMMANDS[process.argv[2] ?? ""] : undefined;
const commands = await Promise.all((named ? [named] : Object.values(COMMANDS)).map((load) => load()));
for (const command of commands) program.addCommand(command.exitOverride());

// A failed write also rejects the promise of `print`, which is where it is dealt with.
process.stdout.on("error", () => {});
process.exitCode = await program.parseAsync().then(() => 0, exitCodeFor);
