// Rules for `deno lint` that keep the source to one thing a statement. Tests are left alone.

type Node = Deno.lint.Node;

function inLoopHeader(node: Deno.lint.SequenceExpression | Deno.lint.VariableDeclaration): boolean {
  return node.parent.type === "ForStatement";
}

function isChoice(node: Node): boolean {
  return node.type === "ConditionalExpression";
}

/** Where an assignment is the whole of what is done, and its value is not used. */
const PLAIN_PLACES = ["ExpressionStatement", "ForStatement", "ArrowFunctionExpression", "SequenceExpression"];

function visitors(context: Deno.lint.RuleContext): Deno.lint.LintVisitor {
  if (/[\\/]tests[\\/]/.test(context.filename)) return {};
  const refuse = (node: Node, message: string): void => context.report({ node, message });
  return {
    VariableDeclaration(node): void {
      if (node.declarations.length > (inLoopHeader(node) ? 2 : 1)) refuse(node, "Declare one name a statement");
    },
    SequenceExpression(node): void {
      if (!inLoopHeader(node)) refuse(node, "Give each step a statement");
    },
    ConditionalExpression(node): void {
      if ([node.test, node.consequent, node.alternate].some(isChoice)) refuse(node, "Do not nest conditionals");
    },
    AssignmentExpression(node): void {
      if (!PLAIN_PLACES.includes(node.parent.type)) refuse(node, "Assign in a statement of its own");
    },
    TSNonNullExpression(node): void {
      refuse(node, "Handle the missing value, or say with `guaranteed` why it is there");
    },
  };
}

const plugin: Deno.lint.Plugin = { name: "cyclo", rules: { "one-thing-a-statement": { create: visitors } } };

export default plugin;
