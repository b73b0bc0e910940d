// Names for a class that had none, best first: what it is for, then what it is, as in `RefreshTask`.
import { declarationOf } from "../../analysis/nesting/outer-uses.js";
import { localSymbolOf } from "../../model/names/meanings.js";
import { possibleUsesOfLocal } from "../../model/names/uses.js";
import { Program } from "../../model/program.js";
import { type ClassDeclaration, ClassSymbol, type LocalSymbol } from "../../model/symbols/symbol.js";
import { PRIMITIVES, type Type } from "../../model/types/type.js";
import { createdClassOf } from "../../model/typing/creations.js";
import { passesValueTo } from "../../model/typing/targets.js";
import { typeOfLocal } from "../../model/typing/variables.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { VAGUE_TYPES } from "./local-names.js";
import { camelCase, namesForType, pluralOf } from "./words.js";

/** Types whose own name is no noun for a class, or says nothing. */
const NOUNS: ReadonlyMap<string, string> = new Map([
  ["Object", ""],
  ["Runnable", "Task"],
  ["Callable", "Task"],
  ["Closeable", "Closer"],
  ["AutoCloseable", "Closer"],
]);

/** Last words that need the one before them: an `InputStream` is no `Stream`. */
const WEAK_NOUNS =
  /^(Stream|Local|Reference|Model|UI|Info|Value|Type|Base|Box|Pane|Area|Bar|Item|Data|Kit|Policy|Manager|Source|Service|Context|Name|Key|State|Message)$/;

/** Words that tell nothing about one object among others. */
const EMPTY_WORDS =
  /^(the|my|new|tmp|temp|ret|retval|result|res|instance|default|obj|object|value|arg|it|impl|internal|inner|anonymous|test|main|init|run|call|apply|get|set|on|with|of|to|as|for|and|components?|defaults|listeners|helper|ui|label)$/;

const LEADING_VERB =
  /^(test|should|get|create|build|make|new|init|initialize|do|set|setup|add|install|register|on|to|as)$/;

/** Nouns before which a plural reads better as a singular. */
const OF_MANY = /^(Iterator|Spliterator|Enumeration|Iterable|Collection|List|Set|Supplier|Visitor|Filter|Comparator)$/;

const MAX_WORDS = 3;

export function namesForClass(program: Program, symbol: ClassSymbol, captured: readonly LocalSymbol[]): string[] {
  const declaration = declarationOf(symbol) as ClassDeclaration;
  const around = topicsAround(declaration);
  if (declaration.kind !== "ClassInstanceCreation")
    return [symbol.simpleName, ...[...around, ["Local"]].map((topic) => topic.join("") + symbol.simpleName)];

  const type = typeWordsOf(createdClassOf(program, declaration));
  const noun = nounOf(type);
  const telling = (topics: readonly string[][]): string[][] =>
    topics
      .map((words) => withoutNoun(words, type))
      .filter((words) => !words.every((word) => EMPTY_WORDS.test(word.toLowerCase())));
  const ofCaptures = telling(captured.map(({ name }) => capitalizedWordsOf(name)));
  const [first = [], ...others] = telling([...topicsOfPlace(program, declaration, type), ...around]);
  const named = (words: readonly string[], ending: readonly string[]): string => {
    const own = words.filter((word, index) => !ending.includes(word) && words.indexOf(word) === index);
    return [...(OF_MANY.test(ending.at(-1) ?? "") ? singular(own) : own), ...ending].join("");
  };
  if (first.length === 0)
    return [named(["Default"], type), ...ofCaptures.map((words) => named(words, type))].filter(isClassName);

  // Where the plain name is taken, what it does, what it works on or where it stands tells it from its neighbours.
  const ofTypes = captured.map(({ declaration: local }) =>
    capitalizedWordsOf(simpleNameOf(typeOfLocal(program, local))),
  );
  const details = [...telling([deedOf(declaration)]), ...ofCaptures.slice(0, 2), ...telling(ofTypes.slice(0, 2))];
  return [
    // One word and `Handler` say too little.
    ...(first.length === 1 && type.length === 2 && noun.at(-1) === "Handler" ? [named(first, type)] : []),
    named(first, noun),
    named(first, type),
    ...details.map((words) => named([...first.slice(0, MAX_WORDS), ...words.slice(0, 2)], noun)),
    ...others.slice(0, 1).map((words) => named([...words.slice(0, 2), ...first], noun)),
  ].filter(isClassName);
}

/** Only ASCII makes a name that every encoding and every team can take. */
const isClassName = (name: string): boolean => /^[A-Z][A-Za-z\d]{2,}$/.test(name);

function simpleNameOf(type: Type): string {
  if (type.kind === "array") return "Array";
  return type.kind === "class" && !VAGUE_TYPES.test(type.symbol.simpleName) ? type.symbol.simpleName : "";
}

/** The last thing that the one method of a class does, as `close` in a listener that closes a channel. */
function deedOf({ body }: tree.ClassInstanceCreation): string[] {
  const [method, another] = body?.members.filter((member) => member.kind === "MethodDeclaration") ?? [];
  const deeds = (
    method && !another ? [...descendantsOf(method, ({ kind }) => kind !== "CatchClause" && kind !== "ClassBody")] : []
  )
    .flatMap((node) =>
      node.kind === "MethodInvocation" && node.parent?.kind === "ExpressionStatement" ? [node.name.text] : [],
    )
    .filter((name) => !/^(assert|print|log|trace|debug|info|warn|error|fail$|add$|put$|set$)/.test(name));
  return capitalizedWordsOf(deeds.at(-1) ?? "");
}

/** Keeps the capitals of `UI` and `XML`, unless the whole name is a constant's. */
function capitalizedWordsOf(name: string): string[] {
  const isConstant = name === name.toUpperCase();
  const words = name.match(/[A-Z]{2,}(?![a-z])|[A-Z]?[a-z]+|[A-Z]|\d+/g) ?? [];
  return words.map((word) => word.charAt(0).toUpperCase() + (isConstant ? word.slice(1).toLowerCase() : word.slice(1)));
}

/** An adapter is named after what it adapts, and `AbstractAction` gives `Action`. */
function typeWordsOf(created: ClassSymbol): string[] {
  const words = capitalizedWordsOf(NOUNS.get(created.simpleName) ?? created.simpleName);
  const isListener = [...created.ancestry.classes.values()].some(({ simpleName }) => simpleName.endsWith("Listener"));
  while (words.length > 1 && /^(Abstract|Base|Basic|Default|Simple|J|I)$/.test(words[0] ?? "")) words.shift();
  if (words.length > 1 && /^(Adapter|Impl|Base|Support|\d+)$/.test(words.at(-1) ?? "")) {
    const isAdapter = words.pop() === "Adapter";
    if (isAdapter && isListener && words.at(-1) !== "Listener") words.push("Listener");
    else if (isAdapter && words.length === 1) words.push("Adapter");
  }
  return words;
}

function nounOf(type: readonly string[]): string[] {
  return type.slice(WEAK_NOUNS.test(type.at(-1) ?? "") ? -2 : -1);
}

/** `closeAction` is about closing, whatever the type is called. */
function withoutNoun(words: readonly string[], type: readonly string[]): string[] {
  const own = words.filter((word, index) => index > 0 || !/^([A-Z]|The|My|New|Tmp)$/.test(word));
  const isNoun = (word: string): boolean =>
    nounOf(type).some((each) => word === each || word === `${each}s` || (word.length > 2 && each.startsWith(word)));
  while (
    isNoun(own.at(-1) ?? "") ||
    /^(\d+|Impl|Internal|Instance|Runnable|Adapter|Of|For|To|With|And|If|When|From|In|On)$/.test(own.at(-1) ?? "")
  )
    own.pop();
  while (own.length > 1 && (isNoun(own[0] ?? "") || /^(With|For|Of|That)$/.test(own[0] ?? ""))) own.shift();
  const isOnlyType = own.every((word) => type.includes(word));
  return isOnlyType || own.join("").length < 3 || own.at(-1)?.length === 1 ? [] : own;
}

/** `offsets` gives `OffsetIterator`. */
function singular(words: readonly string[]): string[] {
  const last = words.at(-1) ?? "";
  const one = last.endsWith("ies")
    ? `${last.slice(0, -3)}y`
    : /^[A-Z][a-z]*[^suiaoh]s$/.test(last) &&
        !/(ss|sh|ch|x)es$|^(Contains|Exists|Equals|Bounds|Settings|Insets|Windows)$/.test(last)
      ? last.slice(0, -1)
      : last;
  return [...words.slice(0, -1), one];
}

/** What the object is called where it goes: its variable, its property, what it listens to, or its label. */
function topicsOfPlace(program: Program, creation: tree.ClassInstanceCreation, type: readonly string[]): string[][] {
  const { parent, body } = creation;
  const call = parent?.kind === "MethodInvocation" && parent.target !== creation ? parent : undefined;
  const receiver =
    call?.target && "name" in call.target && call.target.kind !== "MethodInvocation" ? call.target.name.text : "";
  const isRegistered = /^(add|set|register)\w*(Listener|Handler|Observer|Callback)$/.test(call?.name.text ?? "");
  const methods = body?.members.filter((member) => member.kind === "MethodDeclaration") ?? [];
  // Of an adapter's many methods, the only one that is filled in says what it is for.
  const event =
    type.at(-1) === "Listener" &&
    methods.length === 1 &&
    createdClassOf(program, creation).simpleName.endsWith("Adapter")
      ? methods[0]
      : undefined;
  const [label] = creation.arguments;
  const names = [
    ...variablesOf(program, creation),
    event?.name.text ?? "",
    isRegistered && /^[a-z]/.test(receiver) ? receiver : "",
    label?.kind === "Literal" && label.form === "string" ? label.text : "",
    call?.name.text === "put" && call.arguments[0]?.kind === "Literal" ? call.arguments[0].text : "",
  ];
  return names
    .map(capitalizedWordsOf)
    .filter((words) => words.join("").length > 3 && words.length <= MAX_WORDS + 1 && !/^\d/.test(words[0] ?? ""));
}

/** The variable that takes the object, and the one that takes it from there, as in `tmp = new ...; pathField = tmp;`. */
function variablesOf(program: Program, value: tree.Expression): string[] {
  const { parent } = value;
  if (parent?.kind === "Cast" || passesValueTo(value))
    return variablesOf(program, passesValueTo(value) ?? (parent as tree.Cast));
  if (parent?.kind === "Assignment" && "name" in parent.target) return [parent.target.name.text];
  if (parent?.kind !== "VariableDeclarator") return [];
  const uses =
    parent.parent?.kind === "LocalVariableDeclaration"
      ? possibleUsesOfLocal(program, localSymbolOf(program, parent))
      : [];
  const next = uses.find((use) => use.parent?.kind === "Assignment" && use.parent.value === use);
  return [parent.name.text, ...(next ? variablesOf(program, next) : [])];
}

/** What the code around it is about, nearest first: its method, field or constant, then each class. */
function topicsAround(node: tree.Node): string[][] {
  const topics: string[][] = [];
  for (let around = node.parent; around; around = around.parent) {
    if (around.kind === "MethodDeclaration" && around.parent?.parent?.kind === "TypeDeclaration") {
      const words = capitalizedWordsOf(around.name.text);
      const about = LEADING_VERB.test(words[0]?.toLowerCase() ?? "") ? words.slice(1) : words;
      topics.push(about.slice(0, MAX_WORDS + 1));
    } else if (
      around.kind === "EnumConstant" ||
      (around.kind === "VariableDeclarator" && around.parent?.kind === "FieldDeclaration")
    ) {
      topics.push(capitalizedWordsOf(around.name.text));
    } else if (around.kind === "TypeDeclaration") {
      const words = capitalizedWordsOf(around.name.text).filter(
        (word) => !/^(Abstract|Base|Basic|Default|Impl|Tests?|J)$/.test(word),
      );
      topics.push(words.slice(-MAX_WORDS - 1));
    }
  }
  return topics.filter((words) => words.length > 0);
}

/** Names for a parameter whose declaration is not at hand: after what is passed for it, then after its type. */
export function namesForArgument(argument: tree.Expression | undefined, type: Type): string[] {
  const source = argument && "name" in argument && argument.kind !== "MethodReference" ? argument.name.text : "";
  const own = camelCase(source.replace(/^(get|is|new|create|to)(?=[A-Z])/, ""));
  const element = type.kind === "array" ? type.component : type;
  const simpleName = element.kind === "class" ? element.symbol.simpleName : "";
  const ofType =
    simpleName === "String" ? ["name", "text"] : VAGUE_TYPES.test(simpleName) ? [] : namesForType(simpleName);
  const isFlag = type === PRIMITIVES.boolean;
  return [
    ...(own.length > 2 ? [own] : []),
    ...(type.kind === "array" ? ofType.map(pluralOf) : ofType),
    isFlag ? "flag" : "value",
  ];
}
