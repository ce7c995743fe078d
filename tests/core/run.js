// Runs the core's specs under as-pect. Its own launcher would drop the loader that reads the host's TypeScript.
import { resolve } from "node:path";
import { asp } from "@as-pect/cli";

const settings = ["--config", "tests/core/as-pect.config.js", "--as-config", resolve("tests/core/asconfig.json")];
await asp([...process.argv, ...settings, "--no-logo", "--summary"]);
