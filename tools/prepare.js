// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work on a
// fresh clone. It is JavaScript because it runs before anything is installed.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** No dependency needs its install script. The flags of an npm command that is running this would be inherited. */
const INSTALL = "npm ci --ignore-scripts --include=dev --no-global --no-dry-run --prefix .";
const INSTALL_INPUTS = ["package-lock.json"];
const BUILD_INPUTS = [
  "package.json",
  "asconfig.json",
  "docs/guide.md",
  "NOTICES.md",
  "assembly",
  "boards",
  "fonts",
  "host",
  "tools",
];

/** @type {(path: string) => string[]} */
const filesIn = (path) =>
  statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesIn(join(path, name))) : [path];

/** @type {(command: string | undefined, inputs: string[], stampFile: string) => void} */
function runIfStale(command, inputs, stampFile) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  const stamp = hash.digest("hex");
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) return;
  // Standard output belongs to whatever command is waiting for the build.
  if (command) execSync(command, { stdio: ["inherit", process.stderr, "inherit"] });
  writeFileSync(stampFile, stamp);
}

try {
  const isJustInstalled = /^(install|ci)$/.test(process.env.npm_command ?? "") && existsSync("node_modules/tsx");
  runIfStale(isJustInstalled ? undefined : INSTALL, INSTALL_INPUTS, "node_modules/.octavo-stamp");
  runIfStale("node --import tsx tools/build.ts", [...INSTALL_INPUTS, ...BUILD_INPUTS], "dist/.stamp");
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
