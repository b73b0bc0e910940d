import { getOrCreate } from "../../support/maps.js";
import type * as tree from "../../syntax/tree.js";
import { canCompleteNormally, isExitedByBreak } from "../flow/completion.js";
import { remembered } from "../memory.js";
import type { Program } from "../program.js";
import type { LocalDeclaration } from "../symbols/symbol.js";

/** A local variable, parameter, pattern variable or local class, with where it is in scope (JLS 6.3). */
export interface ScopeEntry extends tree.Range {
  readonly declaration: LocalDeclaration | tree.TypeDeclaration;
  /** For a pattern variable whose scope depends on flow analysis, which is left until its name is looked up. */
  readonly applies?: () => boolean;
}

type Entries = readonly ScopeEntry[];

const NO_ENTRIES: ReadonlyMap<string, Entries> = new Map();

const SCOPE_KINDS: ReadonlySet<tree.NodeKind> = new Set([
  "Block",
  "SwitchStatement",
  "SwitchExpression",
  "SwitchCase",
  "ForStatement",
  "EnhancedForStatement",
  "WhileStatement",
  "IfStatement",
  "TryStatement",
  "CatchClause",
  "Lambda",
  "MethodDeclaration",
  "ConstructorDeclaration",
  "Binary",
  "Conditional",
]);

const scopeOf = remembered((program, owner: tree.Node): ReadonlyMap<string, Entries> => {
  const entries = entriesOf(program, owner);
  if (entries.length === 0) return NO_ENTRIES;
  const byName = new Map<string, ScopeEntry[]>();
  for (const entry of entries) getOrCreate(byName, entry.declaration.name.text, () => []).push(entry);
  return byName;
});

/** What `owner` itself brings into scope at an offset under that name, as a variable or as a type. */
export function declaredAt(
  program: Program,
  owner: tree.Node,
  offset: number,
  name: string,
  sort: "variable" | "type",
): ScopeEntry["declaration"] | undefined {
  if (!SCOPE_KINDS.has(owner.kind)) return undefined;
  const isMeant = (entry: ScopeEntry): boolean =>
    (entry.declaration.kind === "TypeDeclaration") === (sort === "type") && covers(entry, offset);
  return scopeOf(program, owner).get(name)?.findLast(isMeant)?.declaration;
}

function covers(entry: ScopeEntry, offset: number): boolean {
  return entry.start <= offset && offset < entry.end && (entry.applies?.() ?? true);
}

/** The locals and local classes in scope at a node that its own class declares: those that may not be declared again (JLS 6.4). */
export function localsInScope(program: Program, place: tree.Node): ScopeEntry["declaration"][] {
  const locals: ScopeEntry["declaration"][] = [];
  for (let owner = place.parent; owner && owner.kind !== "ClassBody"; owner = owner.parent) {
    if (!SCOPE_KINDS.has(owner.kind)) continue;
    for (const entries of scopeOf(program, owner).values()) {
      for (const entry of entries) if (covers(entry, place.start)) locals.push(entry.declaration);
    }
  }
  return locals;
}

function within(range: tree.Range | undefined, declarations: readonly LocalDeclaration[]): Entries {
  return range ? declarations.map((declaration) => ({ declaration, start: range.start, end: range.end })) : [];
}

function variablesUpTo(end: number, declarations: readonly tree.Node[]): Entries {
  return declarations
    .flatMap((node) => (node.kind === "LocalVariableDeclaration" ? node.declarators : []))
    .map((declaration) => ({ declaration, start: declaration.start, end }));
}

function entriesOf(program: Program, owner: tree.Node): Entries {
  switch (owner.kind) {
    case "Block":
      return owner.statements.flatMap((statement) => [
        ...variablesUpTo(owner.end, [statement]),
        ...introducedBy(program, statement, owner.end),
      ]);
    case "SwitchStatement":
    case "SwitchExpression":
      return variablesUpTo(
        owner.end,
        owner.cases.flatMap(({ statements }) => statements),
      );
    case "SwitchCase":
      return [
        ...within(
          { start: owner.labels.at(-1)?.end ?? owner.start, end: owner.end },
          owner.labels.flatMap(variablesOfPattern),
        ),
        ...within(owner.guard && { start: owner.guard.end, end: owner.end }, matched(owner.guard, true)),
        ...owner.statements.flatMap((statement) => introducedBy(program, statement, owner.end)),
      ];
    case "ForStatement":
      return [
        ...variablesUpTo(owner.end, owner.initializers),
        ...within(owner.condition && { start: owner.condition.end, end: owner.end }, matched(owner.condition, true)),
      ];
    case "EnhancedForStatement":
      return within(owner.body, owner.variable.declarators);
    case "WhileStatement":
      return within(owner.body, matched(owner.condition, true));
    case "IfStatement":
    case "Conditional":
      return [
        ...within(owner.consequence, matched(owner.condition, true)),
        ...within(owner.alternative, matched(owner.condition, false)),
      ];
    case "Binary":
      return owner.operator === "&&" || owner.operator === "||"
        ? within(owner.right, matched(owner.left, owner.operator === "&&"))
        : [];
    case "TryStatement":
      return variablesUpTo(owner.body.end, owner.resources);
    case "CatchClause":
      return within(owner.body, [owner.parameter]);
    case "Lambda":
      return within(owner.body, owner.parameters);
    case "MethodDeclaration":
      return within({ start: owner.parameterList.end, end: owner.end }, owner.parameters);
    case "ConstructorDeclaration": {
      const type = owner.parent?.parent;
      return within(
        { start: owner.name.end, end: owner.end },
        owner.isCompact && type?.kind === "TypeDeclaration" ? type.components : owner.parameters,
      );
    }
    default:
      return [];
  }
}

/** The local class that a statement is, or the pattern variables that it leaves in scope after it (JLS 6.3.2). */
function introducedBy(program: Program, statement: tree.Statement, end: number): Entries {
  const after = (condition: tree.Expression | undefined, outcome: boolean, applies: () => boolean): Entries =>
    matched(condition, outcome).map((declaration) => ({ declaration, start: statement.end, end, applies }));
  const completes = (branch: tree.Statement | undefined): boolean => !branch || canCompleteNormally(program, branch);
  switch (statement.kind) {
    case "TypeDeclaration":
      return [{ declaration: statement, start: statement.start, end }];
    case "IfStatement":
      return [
        ...after(
          statement.condition,
          true,
          () => completes(statement.consequence) && !completes(statement.alternative),
        ),
        ...after(
          statement.condition,
          false,
          () => !completes(statement.consequence) && completes(statement.alternative),
        ),
      ];
    case "WhileStatement":
    case "DoStatement":
    case "ForStatement":
      return after(statement.condition, false, () => !isExitedByBreak(program, statement));
    case "LabeledStatement":
      return introducedBy(program, statement.body, end).map((entry) => ({
        ...entry,
        applies: () => (entry.applies?.() ?? true) && !isExitedByBreak(program, statement),
      }));
    default:
      return [];
  }
}

/** The pattern variables that are matched when a condition has that outcome (JLS 6.3.1). */
function matched(condition: tree.Expression | undefined, outcome: boolean): tree.TypePattern[] {
  const variables: tree.TypePattern[] = [];
  let rest = condition;
  while (rest?.kind === "Binary" && rest.operator === (outcome ? "&&" : "||")) {
    variables.push(...matched(rest.right, outcome));
    rest = rest.left;
  }
  if (rest?.kind === "Parenthesized") variables.push(...matched(rest.expression, outcome));
  if (rest?.kind === "Unary" && rest.operator === "!") variables.push(...matched(rest.operand, !outcome));
  if (rest?.kind === "InstanceOf" && outcome) variables.push(...variablesOfPattern(rest.test));
  return variables;
}

function variablesOfPattern(node: tree.Node): tree.TypePattern[] {
  if (node.kind === "TypePattern") return [node];
  return node.kind === "RecordPattern" ? node.components.flatMap(variablesOfPattern) : [];
}
