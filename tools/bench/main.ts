// `npm run bench`
import { Argument, Command } from "commander";
import { buildFirmware } from "../../host/firmware/build.js";
import { JOBS, type JobName } from "./jobs.js";
import { Profile, buildNamedFirmware } from "./profile.js";

const flags = new Command().addArgument(new Argument("[jobs...]")).option("--profile [rows]").option("--aot").parse();
const { profile: rows, aot } = flags.opts();
const named = rows ? await buildNamedFirmware(aot) : undefined;
for (const name of (flags.args.length ? flags.args : Object.keys(JOBS)) as JobName[]) {
  const profile = named && new Profile(named);
  const t = Date.now();
  for (const f of await JOBS[name]({ image: named?.image ?? buildFirmware("x4", aot), profile }))
    console.log("##", f.label, f.most, JSON.stringify(f.cost), Date.now() - t, "ms");
  if (profile) console.log(profile.report(Number(rows)));
}
