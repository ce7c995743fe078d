// A lint rule for the core: a record is changed only within the folder that declares it. Others read it, call its
// owner, or are handed it.

/** These change the record that is their first argument. */
const WRITERS = ["clear", "copy", "copyCursor"];

/** The book's header is what indexing makes, so every format fills it in. */
const EXCEPTIONS = [{ record: "book", writer: /\/assembly\/formats\// }];

/** @type {import("eslint").Rule.RuleModule} */
export const ownedRecords = {
  meta: { messages: { foreign: "`{{name}}` belongs to another folder: call a function of its owner's to change it." } },
  create(context) {
    /** @type {(node: import("estree").Node) => void} */
    function check(node) {
      while (node.type === "MemberExpression") node = node.object;
      if (node.type !== "Identifier") return;
      const { name } = node;
      if (EXCEPTIONS.some(({ record, writer }) => record === name && writer.test(context.filename))) return;
      const reference = context.sourceCode.getScope(node).references.find(({ identifier }) => identifier === node);
      const declaration = reference?.resolved?.defs[0]?.parent;
      if (declaration?.type === "ImportDeclaration" && String(declaration.source.value).includes("/", 2))
        context.report({ node, messageId: "foreign", data: { name } });
    }
    return {
      AssignmentExpression: ({ left }) => check(left),
      UpdateExpression: ({ argument }) => check(argument),
      CallExpression({ callee, arguments: [first] }) {
        if (first && callee.type === "Identifier" && WRITERS.includes(callee.name)) check(first);
      },
    };
  },
};
