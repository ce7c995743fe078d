// Rewrites a file of the core so that each block reports the first time that it runs.
import ts from "typescript";

export interface Block {
  file: string;
  line: number;
  /** The function that it is in, or that it is the body of. */
  owner: string;
  isFunction: boolean;
}

const REPORT = '@external("coverage", "report") declare function reportBlock(index: u32): void;';

/** The statements of a node that may or may not run when it does. */
function branchesOf(node: ts.Node): (ts.Statement | undefined)[] {
  if (ts.isIfStatement(node)) return [node.thenStatement, node.elseStatement];
  if (ts.isIterationStatement(node, false)) return ts.isEmptyStatement(node.statement) ? [] : [node.statement];
  return ts.isCaseOrDefaultClause(node) ? [node.statements[0]] : [];
}

function functionOf(node: ts.Node): { name: string; body: ts.Block } | undefined {
  const isFunction = ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || ts.isAccessor(node);
  return isFunction && node.name && node.body ? { name: node.name.getText(), body: node.body } : undefined;
}

/** The blocks are numbered from `firstIndex`. Their flags are Wasm globals, so the memory map does not change. */
export function instrument(file: string, text: string, firstIndex: number): { text: string; blocks: Block[] } {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const blocks: Block[] = [];
  const insertions: [at: number, text: string][] = [];

  function probe(node: ts.Node, owner: string, isFunction: boolean): string {
    const index = firstIndex + blocks.length;
    blocks.push({ file, line: source.getLineAndCharacterOfPosition(node.getStart()).line + 1, owner, isFunction });
    return `if (!seen${index}) { seen${index} = true; reportBlock(${index}); }`;
  }

  function visit(node: ts.Node, outer?: string): void {
    const declared = functionOf(node);
    const owner = declared?.name ?? outer;
    if (declared) insertions.push([declared.body.getStart() + 1, probe(declared.body, declared.name, true)]);
    for (const branch of branchesOf(node)) {
      // What is outside any function runs in the compiler.
      if (!branch || !owner) continue;
      insertions.push([branch.getStart(), `{ ${probe(branch, owner, false)} `], [branch.end, " }"]);
    }
    ts.forEachChild(node, (child) => visit(child, owner));
  }

  visit(source);
  insertions.sort(([first], [second]) => first - second);
  const pieces = insertions.map(([at, inserted], index) => text.slice(insertions[index - 1]?.[0], at) + inserted);
  const flags = blocks.map((_, index) => `@lazy let seen${firstIndex + index} = false;`);
  return { text: [pieces.join("") + text.slice(insertions.at(-1)?.[0]), REPORT, ...flags].join("\n"), blocks };
}
