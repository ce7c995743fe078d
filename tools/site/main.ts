// `npm run site`
import { rmSync } from "node:fs";
import { OctavoError } from "../../host/errors.js";
import { EVERY_BUILD, buildSite } from "./site.js";

const FOLDER = "build/site";

try {
  rmSync(FOLDER, { recursive: true, force: true });
  await buildSite(FOLDER, EVERY_BUILD);
  console.log(`Built ${FOLDER}/, with ${EVERY_BUILD.length} images. Any static host can serve it.`);
} catch (error) {
  if (!(error instanceof OctavoError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
