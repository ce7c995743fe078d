// `npm run bench`. docs/performance.md explains what is measured.
import { existsSync } from "node:fs";
import { Argument, Command } from "commander";
import { flashMegahertzOf, flashOption, kernelsOption } from "../../host/cli/options.js";

import { buildFirmware } from "../../host/firmware/build.js";
import { SAMPLES } from "./books.js";
import { desktopReport } from "./desktop.js";
import { GROWTHS, growthReport, measureGrowth } from "./growth.js";
import { hourReport } from "./hour.js";
import { idleReport } from "./idle.js";
import type { Figure } from "./job.js";
import { JOBS, type JobName } from "./jobs.js";
import { Profile, buildNamedFirmware } from "./profile.js";
import { type Variant, figureReport } from "./report.js";
import type { Setup } from "./rig.js";
import { recordSelfTest } from "./self-test.js";

interface Flags {
  aot?: boolean;
  kernels: boolean;
  hour?: boolean;
  profile?: boolean | string;
  desktop?: boolean;
  growth?: boolean;
  idle?: boolean;
  selfTest?: boolean;
  flashMhz: string;
}

const PROFILE_ROWS = 40;

function variantOf(flags: Flags): Variant {
  if (flags.aot || !flags.kernels) return flags.aot ? "compiled" : "without kernels";
  return flashMegahertzOf(flags) === 40 ? "at 40 MHz" : "";
}

async function measure(jobs: JobName[], variant: Variant, setup: Setup): Promise<string> {
  const figures: Figure[] = [];
  for (const job of jobs) {
    console.error(`Measuring: ${job}`);
    figures.push(...(await JOBS[job](setup)));
  }
  return figureReport(figures, variant);
}

async function profileOf(jobs: JobName[], flags: Flags): Promise<string> {
  const firmware = await buildNamedFirmware(flags);
  const rows = flags.profile === true ? PROFILE_ROWS : Number(flags.profile);
  const reports: string[] = [];
  for (const job of jobs) {
    const profile = new Profile(firmware);
    const figures = await JOBS[job]({ image: firmware.image, flashMegahertz: flashMegahertzOf(flags), profile });
    reports.push(figureReport(figures, variantOf(flags)), profile.report(rows));
  }
  return reports.join("\n\n");
}

async function report(named: JobName[], flags: Flags): Promise<string> {
  const setup = (): Setup => ({
    image: buildFirmware("x4", flags.aot, flags.kernels),
    flashMegahertz: flashMegahertzOf(flags),
  });
  if (flags.growth) return growthReport(GROWTHS.map((kind) => measureGrowth(kind, setup())));
  if (flags.idle) return idleReport(setup());
  if (flags.selfTest) return recordSelfTest();
  if (!existsSync(SAMPLES)) command.error(`The sample books are not at ${SAMPLES}. Set OCTAVO_BOOKS to their folder.`);
  if (flags.hour) return hourReport();
  if (flags.desktop) return desktopReport();
  const jobs = named.length > 0 ? named : (Object.keys(JOBS) as JobName[]);
  return flags.profile ? profileOf(jobs, flags) : measure(jobs, variantOf(flags), setup());
}

const command: Command = new Command("npm run bench --")
  .addArgument(new Argument("[jobs...]", "all of them if none is named").choices(Object.keys(JOBS)))
  .option("--aot", "measure the firmware that is compiled ahead of time")
  .addOption(kernelsOption())
  .option("--profile [rows]", "show where the cycles and the cache misses go")
  .addOption(flashOption())
  .option("--idle", "measure the current on a page that is left alone")
  .option("--hour", "measure the charge that an hour's reading draws")
  .option("--self-test", "record the figures that the self-test shows beside a board's own")
  .option("--growth", "measure what ten times as much costs")
  .option("--desktop", "time the command line beside mutool, and inflate beside zlib")
  .action(async (jobs: JobName[], flags: Flags) => console.log(await report(jobs, flags)));

await command.parseAsync();
