// Types and class bodies come from the outline. The parser is asked only for a header or a member that is read.
import { addTo } from "../support/maps.js";
import { once } from "../support/memoize.js";
import { firstEndingAfter } from "../support/search.js";
import { lazyParts, partsOf } from "./lazy-parts.js";
import { type TypeHeader, lowerTypeHeader } from "./lower/headers.js";
import { adopt, setParent } from "./lower/nodes.js";
import { createMember, parseHeader } from "./members.js";
import type { Origin } from "./parser/cst.js";
import { declaredNames } from "./pieces.js";
import type { MemberOutline, TypeOutline } from "./scan/outline.js";
import type { ClassBody, Member, Range, TypeDeclaration, TypeDeclarationForm } from "./tree.js";

const NO_HEADER: TypeHeader = {
  annotations: [],
  typeParameters: [],
  superclass: undefined,
  interfaces: [],
  permits: [],
  components: [],
};

const withHeader = lazyParts("annotations", "typeParameters", "superclass", "interfaces", "permits", "components");
const withMembers = lazyParts("members", "memberTypes");

const indexOf = (body: ClassBody): MemberIndex | undefined => partsOf(body) as MemberIndex | undefined;

/** Fields by any declarator, enum constants, methods, constructors and member types. It parses only their headers. */
export function membersNamed(body: ClassBody, name: string): readonly Member[] {
  return indexOf(body)?.named(name) ?? body.members.filter((member) => namesOf(member).includes(name));
}

/** The members that share a character with the range. It parses only their headers. */
export function membersTouching(body: ClassBody, range: Range): readonly Member[] {
  const touches = (member: Member): boolean => member.start < range.end && range.start < member.end;
  return indexOf(body)?.touching(range) ?? body.members.filter(touches);
}

/** Each member's kind, names and range. It parses nothing, and knows only the bodies of real files. */
export function outlinesOf(body: ClassBody): readonly MemberOutline[] {
  return indexOf(body)?.listed() ?? [];
}

/** With `members` it is the class of a compact source file. */
export function createType(origin: Origin, outline: TypeOutline, members?: readonly MemberOutline[]): TypeDeclaration {
  const { start, end, form, modifiers, keywordStart, name } = outline;
  const body = createBody(origin, outline.body, form, members);
  const isImplicit = members !== undefined;
  const kind = "TypeDeclaration" as const;
  const node = { kind, start, end, parent: undefined, form, isImplicit, modifiers, keywordStart, name, body };
  const header = once((): TypeHeader => {
    if (!outline.hasHeader) return NO_HEADER;
    const rule = form === "interface" || form === "annotation" ? "interfaceDeclaration" : "classDeclaration";
    const lowered = lowerTypeHeader(parseHeader(origin, rule, outline));
    for (const part of Object.values(lowered)) adopt(type, part);
    return lowered;
  });
  const type: TypeDeclaration = withHeader(node, header);
  setParent(body, type);
  return type;
}

export function createBody(
  origin: Origin,
  { start, end }: Range,
  form: TypeDeclarationForm,
  known?: readonly MemberOutline[],
): ClassBody {
  const node = { kind: "ClassBody" as const, start, end, parent: undefined };
  const index = new MemberIndex(origin, node as ClassBody, form, known);
  return withMembers(node, () => index);
}

class MemberIndex {
  private nodes: Map<MemberOutline, Member> | undefined;
  private byName: Map<string, MemberOutline[]> | undefined;
  private knownMembers: readonly Member[] | undefined;
  private knownTypes: readonly TypeDeclaration[] | undefined;

  constructor(
    private readonly origin: Origin,
    private readonly body: ClassBody,
    private readonly form: TypeDeclarationForm,
    private knownOutlines: readonly MemberOutline[] | undefined,
  ) {}

  get members(): readonly Member[] {
    return (this.knownMembers ??= this.listed().map((outline) => this.nodeOf(outline)));
  }

  get memberTypes(): readonly TypeDeclaration[] {
    return (this.knownTypes ??= (this.origin.pieces.mayHoldTypes(this.body) ? this.outlines : [])
      .filter(({ kind }) => kind === "type")
      .map((outline) => this.nodeOf(outline) as TypeDeclaration));
  }

  listed(): readonly MemberOutline[] {
    this.origin.reader?.members(this.body);
    return this.outlines;
  }

  named(name: string): Member[] {
    this.origin.reader?.members(this.body, name);
    this.byName ??= groupByName(this.outlines);
    return this.byName.get(name)?.map((outline) => this.nodeOf(outline)) ?? [];
  }

  touching({ start, end }: Range): Member[] {
    if (end > start + 1) this.origin.reader?.range({ start, end });
    const members: Member[] = [];
    for (let position = firstEndingAfter(this.outlines, start); ; position++) {
      const outline = this.outlines[position];
      if (!outline || outline.start >= end) return members;
      members.push(this.nodeOf(outline));
    }
  }

  private get outlines(): readonly MemberOutline[] {
    return (this.knownOutlines ??= this.origin.pieces.membersOf(this.body, this.form === "enum"));
  }

  private nodeOf(outline: MemberOutline): Member {
    this.nodes ??= new Map();
    let member = this.nodes.get(outline);
    if (member) return member;
    this.origin.reader?.range({ start: outline.start, end: outline.start + 1 });
    if (outline.kind === "type") member = adopt(this.body, createType(this.origin, outline));
    else member = createMember(this.origin, outline, this.body, this.form);
    this.nodes.set(outline, member);
    return member;
  }
}

function groupByName(outlines: readonly MemberOutline[]): Map<string, MemberOutline[]> {
  const groups = new Map<string, MemberOutline[]>();
  for (const outline of outlines) for (const name of declaredNames(outline)) addTo(groups, name, outline);
  return groups;
}

function namesOf(member: Member): string[] {
  if ("declarators" in member) return member.declarators.map((declarator) => declarator.name.text);
  return "name" in member ? [member.name.text] : [];
}
