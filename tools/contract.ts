// Generates TypeScript for the constants, enums and records that an AssemblyScript file exports.
import { ClassPrototype, Enum, type Program, PropertyPrototype } from "assemblyscript";
import { compile } from "./compile.js";

function describeRecord(program: Program, prototype: ClassPrototype): string {
  const resolved = program.resolver.resolveClass(prototype, null);
  const types: string[] = [];
  const fields: string[] = [];
  for (const [name, member] of resolved?.members ?? []) {
    const field = member instanceof PropertyPrototype && member.isField ? member.instance : null;
    if (!field) continue;
    const type = field.type.toString();
    types.push(`${name}: ${type === "u64" ? "bigint" : "number"};`);
    fields.push(`${name}: [${field.memoryOffset}, "${type}"]`);
  }
  const { name } = prototype;
  const layout = `{ bytes: ${resolved?.nextMemoryOffset}, fields: { ${fields.join(", ")} } }`;
  return `export interface ${name} { ${types.join(" ")} }\nexport const ${name}: Layout<${name}> = ${layout};`;
}

/** The compiler exports a constant as a global, and an enum as one global for each `Enum.Member`. */
function describeValues(binary: Buffer, enumNames: string[]): string[] {
  const module = new WebAssembly.Module(new Uint8Array(binary));
  const { exports } = new WebAssembly.Instance(
    module,
    new Proxy({}, { get: () => new Proxy({}, { get: () => () => 0 }) }),
  );
  const values = Object.entries(exports).flatMap(([name, global]) =>
    global instanceof WebAssembly.Global ? [{ name, value: global.value as number }] : [],
  );
  const constants = values.filter(({ name }) => !name.includes("."));
  const enums = enumNames.map((enumName) => {
    const members = values.filter(({ name }) => name.startsWith(`${enumName}.`));
    return `export enum ${enumName} { ${members.map(({ name, value }) => `${name.split(".")[1]} = ${value}`).join(", ")} }`;
  });
  return [...constants.map(({ name, value }) => `export const ${name} = ${value >>> 0};`), ...enums];
}

export async function generateContract(entry: string): Promise<string> {
  const records: string[] = [];
  const enumNames: string[] = [];
  class Collector {
    /** The compiler sets this. */
    declare program: Program;

    afterCompile(): void {
      for (const element of this.program.filesByName.get(entry.replace(/\.ts$/, ""))?.exports?.values() ?? []) {
        if (element instanceof ClassPrototype) records.push(describeRecord(this.program, element));
        if (element instanceof Enum) enumNames.push(element.name);
      }
    }
  }
  const binary = await compile(entry, {
    flags: ["--optimizeLevel", "0", "--disableWarning", "235"],
    transforms: [Collector],
  });
  const heading = [`// Generated from ${entry}.`, 'import type { Layout } from "../host/core/records.js";'];
  return [...heading, ...describeValues(binary, enumNames), ...records, ""].join("\n");
}
