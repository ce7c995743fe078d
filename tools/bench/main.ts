// `npm run bench`. docs/performance.md explains what is measured.
import { existsSync } from "node:fs";
import { Argument, Command } from "commander";
import { buildFirmware } from "../../host/firmware/build.js";
import { SAMPLES } from "./books.js";
import { desktopReport } from "./desktop.js";
import { GROWTHS, growthReport, measureGrowth } from "./growth.js";
import { type Figure, JOBS, type JobName } from "./jobs.js";
import { Profile, buildNamedFirmware } from "./profile.js";
import { figureReport } from "./report.js";

interface Flags {
  aot?: boolean;
  profile?: boolean | string;
  desktop?: boolean;
  growth?: boolean;
}

const PROFILE_ROWS = 40;

async function measure(jobs: JobName[], aot: boolean): Promise<string> {
  const figures: Figure[] = [];
  for (const job of jobs) {
    console.error(`Measuring: ${job}`);
    figures.push(...(await JOBS[job]({ image: buildFirmware("x4", aot) })));
  }
  return figureReport(figures, aot);
}

async function profileOf(jobs: JobName[], aot: boolean, rows: number): Promise<string> {
  const firmware = await buildNamedFirmware(aot);
  const reports: string[] = [];
  for (const job of jobs) {
    const profile = new Profile(firmware);
    reports.push(figureReport(await JOBS[job]({ image: firmware.image, profile }), aot), profile.report(rows));
  }
  return reports.join("\n\n");
}

async function report(named: JobName[], { aot = false, profile, desktop, growth }: Flags): Promise<string> {
  if (growth) return growthReport(GROWTHS.map((kind) => measureGrowth(kind, { image: buildFirmware("x4", aot) })));
  if (!existsSync(SAMPLES)) command.error(`The sample books are not at ${SAMPLES}. Set OCTAVO_BOOKS to their folder.`);
  if (desktop) return desktopReport();
  const jobs = named.length > 0 ? named : (Object.keys(JOBS) as JobName[]);
  return profile ? profileOf(jobs, aot, profile === true ? PROFILE_ROWS : Number(profile)) : measure(jobs, aot);
}

const command: Command = new Command("npm run bench --")
  .addArgument(new Argument("[jobs...]", "all of them if none is named").choices(Object.keys(JOBS)))
  .option("--aot", "measure the firmware that is compiled ahead of time")
  .option("--profile [rows]", "show where the instructions go")
  .option("--growth", "measure what ten times as much costs")
  .option("--desktop", "time the command line beside mutool, and inflate beside zlib")
  .action(async (jobs: JobName[], flags: Flags) => console.log(await report(jobs, flags)));

await command.parseAsync();
