// Gives each `localBuffer` and `localRecord` its address. The core has no recursion and no indirect calls, so the call
// graph shows which buffers can be in use at once. All others share memory, and nothing is left to do at run time.
import { CallExpression, IdentifierExpression, type Expression, Node, type Parser } from "assemblyscript";
import binaryen from "assemblyscript/binaryen";

/** The buffers lie between this address and the static data. */
const FIRST_ADDRESS = 16;
const ALIGNMENT = 8;

/** Each use becomes a call to a function of its own, which is given its body once the address is known. */
const SITE_PREFIX = "~lib/local-buffers/__localBuffer";

interface Frame {
  callees: string[];
  sites: { name: string; bytes: number }[];
}

function readFrames(module: binaryen.Module): Map<string, Frame> {
  const frames = new Map<string, Frame>();
  const nameIn = (text: string): string => /^"([^"]*)"|^\S+/.exec(text)?.[0].replaceAll('"', "") ?? "";
  for (const text of module.emitText().split("\n (func $").slice(1)) {
    const frame: Frame = { callees: [], sites: [] };
    for (const call of text.split("(call $").slice(1)) {
      const name = nameIn(call.replace(/\)$/m, ""));
      const bytes = Number(/^\S+\s+(?:;;.*\s+)*\(i32\.const (\d+)\)/.exec(call)?.[1]);
      if (!name.startsWith(SITE_PREFIX)) frame.callees.push(name);
      else if (bytes > 0) frame.sites.push({ name, bytes });
      else throw new Error(`A local buffer in ${nameIn(text)} has no constant size`);
    }
    frames.set(nameIn(text), frame);
  }
  return frames;
}

/** A function's buffers go above those of all that it may call, however indirectly. */
function assignAddresses(frames: Map<string, Frame>, limit: number): Map<string, number> {
  const addresses = new Map<string, number>();
  const ends = new Map<string, number>();
  const deepestCallees = new Map<string, string>();
  const chainFrom = (name?: string): string[] => (name ? [name, ...chainFrom(deepestCallees.get(name))] : []);

  function endOf(name: string): number {
    const { callees = [], sites = [] } = frames.get(name) ?? {};
    if (ends.has(name)) return ends.get(name) ?? FIRST_ADDRESS;
    let end = FIRST_ADDRESS;
    ends.set(name, end);
    for (const callee of callees) {
      if (endOf(callee) > end) deepestCallees.set(name, callee);
      end = Math.max(end, endOf(callee));
    }
    for (const site of sites) {
      if (addresses.has(site.name)) throw new Error(`${name} has a local buffer of an inline or generic function`);
      addresses.set(site.name, end);
      end += Math.ceil(site.bytes / ALIGNMENT) * ALIGNMENT;
    }
    if (end > limit) throw new Error(`Local buffers end at ${end}, past ${limit}, in:\n${chainFrom(name).join("\n")}`);
    ends.set(name, end);
    return end;
  }

  for (const name of frames.keys()) endOf(name);
  return addresses;
}

export class LocalBuffers {
  #siteCount = 0;

  /** What takes the place of a call, if it is to `localBuffer` or `localRecord`. */
  replace(call: CallExpression): Expression | undefined {
    const { expression, typeArguments, range } = call;
    const callTo = (name: string, types: typeof typeArguments, args: Expression[]): Expression =>
      Node.createCallExpression(Node.createIdentifierExpression(name, range), types, args, range);
    const site = (args: Expression[]): Expression => callTo(`__localBuffer${this.#siteCount++}`, null, args);
    if (!(expression instanceof IdentifierExpression)) return undefined;
    if (expression.text === "localBuffer") return site(call.args);
    if (expression.text !== "localRecord") return undefined;
    return callTo("changetype", typeArguments, [site([callTo("offsetof", typeArguments, [])])]);
  }

  declareSites(parser: Parser): void {
    const sites = Array.from(
      { length: this.#siteCount },
      (_, index) => `export function __localBuffer${index}(bytes: usize): usize { return bytes; }`,
    );
    parser.parseFile(sites.join("\n"), "~lib/local-buffers.ts", false);
  }

  /** Throws if the buffers that can be in use at once do not fit below `limit`. */
  place(module: binaryen.Module, limit: number): void {
    if (this.#siteCount === 0) return;
    module.runPasses(["precompute"]);
    for (const [name, address] of assignAddresses(readFrames(module), limit)) {
      module.removeFunction(name);
      module.addFunction(name, binaryen.i32, binaryen.i32, [], module.i32.const(address));
    }
  }
}
