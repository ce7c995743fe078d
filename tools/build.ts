// Builds everything into dist/. The contract comes first, because the other steps import it.
import { mkdirSync, writeFileSync } from "node:fs";
import { generateContract } from "./contract.js";

mkdirSync("build", { recursive: true });
writeFileSync("build/contract.ts", await generateContract("assembly/contract.ts"));
const { buildDist } = await import("./dist.js");
await buildDist();
