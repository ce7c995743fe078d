// Rewrites a module's text so that it checks itself: each store against a table of who owns each byte, each load
// against the end of memory, and each turn of a loop against its fuel. It counts its branches too.
import { HELPERS, OWNERS, stageOf } from "./owners.js";

/** A u16 for each byte of memory, with a bit for each stage. */
export const TABLE = 0x30000;
/** A byte for each branch, which counts how often it is taken. */
export const COUNTS = 0x90000;
export const COUNTS_BYTES = 0x20000;
export const ASSETS = COUNTS + COUNTS_BYTES;
export const GAP_BYTES = 16;

export const bitOf = (stage) => 1 << Object.keys(OWNERS).indexOf(stage);

const ACCESS = /^(i32|i64)\.(load|store)(8|16|32)?(?:_[su])?(?: offset=(\d+))?( align=\d+)?$/;
const LOCALS =
  "(local $@at i32) (local $@from i32) (local $@count i32) (local $@i32 i32) (local $@i64 i64) (local $@caller i32)";

const failIf = (condition, kind, offset = 0) =>
  `${condition} if i32.const ${kind} local.get $@at i32.const ${offset} i32.add call $@fail end`;

const ownersAt = (offset) => `local.get $@at i32.const 1 i32.shl i32.load16_u offset=${TABLE + offset * 2}`;

/** Regions are a gap apart, so a span that is owned at every gap's length is owned throughout. */
const support = (limit) => `
  (global $@stage (mut i32) (i32.const 0))
  (global $@fuel (export "fuel") (mut i32) (i32.const 0))
  (func $@inside (param $@at i32) (param $@count i32)
    ${failIf(`local.get $@at i64.extend_i32_u local.get $@count i64.extend_i32_u i64.add i64.const ${limit} i64.gt_u`, 0)})
  (func $@owned (export "checkOwned") (param $@at i32) (param $@count i32) (local $last i32)
    local.get $@at local.get $@count call $@inside
    local.get $@count i32.eqz if return end
    local.get $@at local.get $@count i32.add i32.const 1 i32.sub local.set $last
    loop
      ${failIf(`${ownersAt(0)} global.get $@stage i32.and i32.eqz`, 1)}
      local.get $@at local.get $last i32.eq if return end
      local.get $@at i32.const ${GAP_BYTES} i32.add local.tee $@at local.get $last
      local.get $@at local.get $last i32.lt_u select local.set $@at
      br 0
    end)`;

/** Calls out of the module would take longer than all else, so the assets are in its memory. */
const ASSET_READ = `(func $assembly/imports/assetRead (param i32 i32 i32)
  local.get 1 local.get 2 call $@owned
  local.get 1 local.get 0 i32.const ${ASSETS} i32.add local.get 2 memory.copy)`;

function resetting(text) {
  const globals = Array.from(
    text.matchAll(/\(global (\S+) \(mut i32\) \((.*?)\)/g),
    ([, name, value]) => `${value} global.set ${name}`,
  );
  return `(func (export "resetGlobals") ${globals.join(" ")})`;
}

function checked(instruction, bit, limit) {
  const stage = bit ? `i32.const ${bit}` : "global.get $@stage";
  const handOver = bit ? `i32.const ${bit | bitOf("helpers")} global.set $@stage` : "";
  const [, type, kind, bits = type?.slice(1), offset = "0"] = ACCESS.exec(instruction) ?? [];
  const [first, last] = [Number(offset), Number(offset) + bits / 8 - 1];
  const inside = failIf(`local.get $@at i32.const ${limit - last} i32.ge_u`, 0, first);
  if (kind === "load") return `local.tee $@at ${inside} ${instruction}`;
  if (kind === "store") {
    const owned = failIf(`${ownersAt(first)} ${ownersAt(last)} i32.and ${stage} i32.and i32.eqz`, 1, first);
    return `local.set $@${type} local.tee $@at ${inside} ${owned} local.get $@${type} ${instruction}`;
  }
  if (/^memory\.(copy|fill)/.test(instruction)) {
    const source = instruction === "memory.copy" ? "local.get $@from local.get $@count call $@inside" : "";
    return `local.set $@count local.set $@from local.tee $@at local.get $@count ${handOver} call $@owned ${source}
      local.get $@at local.get $@from local.get $@count ${instruction}`;
  }
  if (instruction.startsWith("loop"))
    return `${instruction} global.get $@fuel i32.const 1 i32.sub global.set $@fuel ${failIf("global.get $@fuel i32.eqz", 2)}`;
  if (!instruction.startsWith("call")) return instruction;
  if (bit) return `${handOver} ${instruction}`;
  // A helper goes on writing for its caller after it has called into another stage.
  return `global.get $@stage local.set $@caller ${instruction} local.get $@caller global.set $@stage`;
}

const BRANCH = /^(if|else|loop|br_if|end)\b/;

function counting(index) {
  if (index >= COUNTS_BYTES) throw new Error("There are more branches than counts");
  const offset = `offset=${COUNTS + index}`;
  return ` i32.const 0 i32.const 0 i32.load8_u ${offset} i32.const 1 i32.add i32.store8 ${offset}`;
}

/** `text` has an instruction to a line. The module then imports `fail(kind, address)`. */
export function instrument(text, limit, assetBytes) {
  const pages = Math.ceil((ASSETS + assetBytes) / 0x10000);
  let [bit, branchCount] = [0, 0];
  const lines = text.split("\n").map((line) => {
    const name = /^ {2}\(func \$(\S+)/.exec(line)?.[1];
    if (name) bit = HELPERS.test(name) ? 0 : bitOf(stageOf(name));
    if (!line.startsWith("    ") || line.startsWith("    (local")) return line;
    const [, instruction, end] = /^\s*(.*?)(\)?)$/.exec(line.replace(/\s*\(;.*?;\)|\s*;;.*/g, ""));
    const count = BRANCH.test(instruction) ? counting(branchCount++) : "";
    if (instruction.includes("(")) return checked(instruction + end, bit, limit) + count;
    return checked(instruction, bit, limit) + count + end;
  });
  return lines
    .join("\n")
    .replace(/^( {2}\(func \$.*[^)\n]?\n(?: {4}\(local.*\n)?)(?! {2}\()/gm, `$1${LOCALS.replaceAll("$", "$$$$")}\n`)
    .replace(
      /^ {2}\(func /m,
      (start) =>
        `(import "check" "fail" (func $@fail (param i32 i32))) ${support(limit)} ${ASSET_READ} ${resetting(text)}\n${start}`,
    )
    .replace(/\(import "host" "assetRead".*/, "")
    .replace(/\(memory (\S+) 2 2\)/, `(memory $1 ${pages} ${pages})`);
}
