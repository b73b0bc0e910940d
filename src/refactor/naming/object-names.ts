// Names for the object, best first.
import { isJdkCollection } from "../../analysis/effects/plain-data.js";
import type { AnonymousClass } from "../../analysis/nesting/anonymous-class.js";
import { type Call, argumentIndexOf, isCall } from "../../model/typing/calls.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { passesValueTo, returnedBy } from "../../model/typing/targets.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import type * as tree from "../../syntax/tree.js";
import { VAGUE_TYPES } from "./local-names.js";
import { camelCase, isUsableName, namesForType, pluralOf, wordsOf } from "./words.js";

const VAGUE_NAME =
  /^(.|(arg|obj|object|param|val|value|other|item|element|first|second|get|create|new|main|run|call|apply)\d*)$/;
const MAX_WORDS = 4;

export function namesForObject(site: AnonymousClass): string[] {
  const { creation, created } = site;
  const fromPlace = namesFromPlace(site, creation).filter((name) => !VAGUE_NAME.test(name));
  const fromType = namesFromType(site);
  const [noun = "object"] = fromType;
  const isBuilder =
    creation.parent?.kind === "MethodInvocation" && /^(toString|build)$/.test(creation.parent.name.text);
  const builder = isBuilder && !created.simpleName.endsWith("Builder") ? [camelCase(noun, "builder")] : [];
  const labelled = labelsOf(site).map((label) => withNoun(label, fromPlace[0] ?? noun));
  const held = labelOfHolder(creation).flatMap((label) => fromPlace.slice(0, 1).map((name) => withNoun(label, name)));
  const typed = fromPlace.map((name) => withNoun(name, noun));
  const fallbacks = ["new", "other"].map((word) => camelCase(word, fromPlace[0] ?? noun));
  return [...fromPlace, ...held, noun, ...builder, ...labelled, ...typed, ...fromType.slice(1), ...fallbacks].filter(
    isUsableName,
  );
}

/** Where the plain name is taken, the calling method or a text in the site tells this object from the others. */
export function namesForMethod(site: AnonymousClass, caller: tree.Member): string[] {
  const [noun = "object"] = namesForObject(site);
  const topic = caller.kind === "MethodDeclaration" ? topicOf(caller) : [];
  const labels = labelsOf(site);
  const prefixes =
    site.creation.parent?.kind === "MethodInvocation" && chainLabelOf(site.creation.parent)
      ? [...labels, ...topic]
      : [...topic, ...labels];
  const combined = topic.flatMap((word) => labels.map((label) => camelCase(word, label)));
  const nouns = [noun, ...[...prefixes, ...combined].map((prefix) => withNoun(prefix, noun))];
  return [...nouns.map((each) => camelCase("create", each)), camelCase("build", noun)];
}

const LEADING_VERB = /^(test|should|get|create|build|make|new|prepare|find|load|init|main)$/;

/** What a method is about: its name, less its verb and the name of its result's type. */
function topicOf({ name, returnType }: tree.MethodDeclaration): string[] {
  const result = returnType.kind === "ClassType" ? returnType.name.text : "";
  const words = wordsOf(name.text.replace(result, "")).filter((word, index) => index > 0 || !LEADING_VERB.test(word));
  return words.length > 0 ? [camelCase(...words)] : [];
}

/** `HashMap` gives `map` first, but `ResultMapping` gives `resultMapping`: outside the JDK every word tells. */
function namesFromType({ created, creation }: AnonymousClass): string[] {
  const names = namesForType(created.simpleName);
  if (!created.key.startsWith("java")) return names.toReversed();
  const [element, another] = creation.type.typeArguments ?? [];
  const isTelling =
    element?.kind === "ClassType" && !another && isJdkCollection(created) && !VAGUE_TYPES.test(element.name.text);
  return isTelling ? [pluralOf(camelCase(element.name.text)), ...names] : names;
}

function withNoun(name: string, noun: string): string {
  return name.toLowerCase().endsWith(noun.toLowerCase()) ? name : camelCase(name, noun);
}

/** What the value is called where it goes: its variable, key, property, parameter or method. */
function namesFromPlace(site: AnonymousClass, value: tree.Expression): string[] {
  const around = passesValueTo(value) ?? (value.parent?.kind === "Cast" ? value.parent : undefined);
  if (around) return namesFromPlace(site, around);
  const { parent } = value;
  if (parent?.kind === "VariableDeclarator") return [camelCase(parent.name.text)];
  if (parent?.kind === "Assignment") {
    const { target } = parent;
    if (target.kind !== "Name" && target.kind !== "FieldAccess") return [];
    return [camelCase(target.name.text), camelCase("new", target.name.text)];
  }
  if (parent?.kind === "EnhancedForStatement")
    return parent.variable.declarators.map(({ name }) => pluralOf(name.text));
  if (parent && isCall(parent) && argumentIndexOf(parent, value) >= 0) return namesFromCall(site, parent, value);
  const returner = returnedBy(value);
  const method = returner?.kind === "MethodDeclaration" ? returner.name.text : "";
  const isPluralNoun = isJdkCollection(site.created) && /^[a-z]+[^sui]s$/.test(method);
  return isPluralNoun ? [method] : phrase(/^(?:get|create|build|make|new|default)(\p{Lu}.*)/u.exec(method)?.[1]);
}

function namesFromCall(site: AnonymousClass, call: Call, value: tree.Expression): string[] {
  const index = argumentIndexOf(call, value);
  const method = call.kind === "MethodInvocation" ? call.name.text : "";
  if (/^(unmodifiable|synchronized)\p{Lu}|^(copyOf|requireNonNull)$/u.test(method))
    return namesFromPlace(site, call as tree.Expression);
  const key = call.arguments[index - 1];
  const resolution = attempt(() => resolveCall(site.program, call));
  const parameter =
    isUnknown(resolution) || resolution.isVarargs
      ? undefined
      : resolution.method.declaration?.parameters[index]?.name.text;
  const receiver =
    call.kind === "MethodInvocation" && call.target?.kind === "Name" ? camelCase(call.target.name.text) : "";
  return [
    ...(call.kind === "EnumConstant" ? [camelCase(call.name.text, parameter ?? "")] : []),
    ...(key && /^(put|set|add|with)/.test(method) ? phrase(wordsOfKey(key)) : []),
    ...phrase(call.arguments.length === 1 ? /^(?:set|with)(\p{Lu}.*)/u.exec(method)?.[1] : undefined),
    ...(method === "add" && /[^sue]s$|[^ish]es$/.test(receiver) ? [receiver.slice(0, -1)] : []),
    ...(parameter ? [parameter] : []),
    ...(index === 0 && /^assert\w*Equals$/.test(method) ? ["expected"] : []),
  ];
}

function wordsOfKey(key: tree.Expression): string | undefined {
  if (key.kind === "Literal") return key.form === "string" ? key.text.replace(/\\./g, " ") : undefined;
  return (key.kind === "Name" || key.kind === "FieldAccess") && /^[\p{Lu}_\d]+$/u.test(key.name.text)
    ? key.name.text
    : undefined;
}

/** A text beside it often says which object this is, as in `new JButton("Send")` or `column("id").flags(...)`. */
function labelsOf({ creation, statements: [first] }: AnonymousClass): string[] {
  const call =
    first?.kind === "ExpressionStatement" && first.expression.kind === "MethodInvocation"
      ? first.expression
      : undefined;
  const outside = creation.parent?.kind === "MethodInvocation" ? chainLabelOf(creation.parent) : undefined;
  return [outside, firstTextIn([...creation.arguments, ...(call?.arguments ?? [])])].flatMap(phrase);
}

/** In `commentMap = new ResultMap(mappings)`, the first word of the variable tells these mappings from others. */
function labelOfHolder(creation: tree.ClassInstanceCreation): string[] {
  let { parent } = creation;
  if (!parent || !isCall(parent)) return [];
  while (parent && isCall(parent)) parent = parent.parent;
  const [first, second] = parent?.kind === "VariableDeclarator" ? wordsOf(parent.name.text) : [];
  return second === undefined ? [] : phrase(first);
}

/** The first text among the arguments at the head of a chain of calls. */
function chainLabelOf(call: tree.MethodInvocation): string | undefined {
  let head: tree.Expression = call;
  while (head.kind === "MethodInvocation" && head.target && isCall(head.target)) head = head.target;
  const isLabelled = head !== call && isCall(head) && !(head.kind === "ClassInstanceCreation" && head.body);
  return isLabelled && isCall(head) ? firstTextIn(head.arguments) : undefined;
}

function firstTextIn(values: readonly tree.Expression[]): string | undefined {
  const text = values.find((value) => value.kind === "Literal" && value.form === "string");
  return text && wordsOfKey(text);
}

/** Only ASCII makes a name that every encoding and every team can take. */
function phrase(text: string | undefined): string[] {
  const words = wordsOf(text ?? "");
  const isName = words.length > 0 && words.length <= MAX_WORDS && /^[a-z][a-z\d]+$/.test(words.join(""));
  return isName ? [camelCase(...words)] : [];
}
