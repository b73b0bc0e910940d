// Types and class bodies come from the outline. The parser is asked only for a header or a member that is read.
import { lowerTypeHeader, type TypeHeader } from "./lower/headers.js";
import { adopt, setParent } from "./lower/nodes.js";
import { createMember, parseHeader } from "./members.js";
import { once } from "./once.js";
import type { Origin } from "./parser/cst.js";
import { type MemberOutline, outlineBody, type TypeOutline } from "./scan/outline.js";
import { firstEndingAfter } from "./search.js";
import type { ClassBody, Member, Range, TypeDeclaration, TypeDeclarationForm } from "./tree.js";

const NO_HEADER: TypeHeader = {
  annotations: [],
  typeParameters: [],
  superclass: undefined,
  interfaces: [],
  permits: [],
  components: [],
};

const indexes = new WeakMap<ClassBody, MemberIndex>();

/** Fields by any declarator, enum constants, methods, constructors and member types. It parses only their headers. */
export function membersNamed(body: ClassBody, name: string): readonly Member[] {
  return indexes.get(body)?.named(name) ?? body.members.filter((member) => namesOf(member).includes(name));
}

/** The members that share a character with the range. It parses only their headers. */
export function membersTouching(body: ClassBody, range: Range): readonly Member[] {
  const touches = (member: Member): boolean => member.start < range.end && range.start < member.end;
  return indexes.get(body)?.touching(range) ?? body.members.filter(touches);
}

/** Each member's kind, names and range. It parses nothing, and knows only the bodies of real files. */
export function outlinesOf(body: ClassBody): readonly MemberOutline[] {
  return indexes.get(body)?.outlines ?? [];
}

/** With `members` it is the class of a compact source file. */
export function createType(origin: Origin, outline: TypeOutline, members?: readonly MemberOutline[]): TypeDeclaration {
  const { start, end, form, modifiers, keywordStart, name } = outline;
  const header = once(() => {
    if (!outline.hasHeader) return NO_HEADER;
    const rule = form === "interface" || form === "annotation" ? "interfaceDeclaration" : "classDeclaration";
    const lowered = lowerTypeHeader(parseHeader(origin, rule, outline));
    for (const part of Object.values(lowered)) adopt(type, part);
    return lowered;
  });
  const type: TypeDeclaration = {
    kind: "TypeDeclaration",
    start,
    end,
    parent: undefined,
    form,
    isImplicit: members !== undefined,
    modifiers,
    keywordStart,
    name,
    body: createBody(origin, outline.body, form, members),
    get annotations() {
      return header().annotations;
    },
    get typeParameters() {
      return header().typeParameters;
    },
    get superclass() {
      return header().superclass;
    },
    get interfaces() {
      return header().interfaces;
    },
    get permits() {
      return header().permits;
    },
    get components() {
      return header().components;
    },
  };
  setParent(type.body, type);
  return type;
}

export function createBody(
  origin: Origin,
  { start, end }: Range,
  form: TypeDeclarationForm,
  known?: readonly MemberOutline[],
): ClassBody {
  const members = once(() => index.where(() => true));
  const memberTypes = once(() => index.where((outline) => outline.kind === "type") as TypeDeclaration[]);
  const body: ClassBody = {
    kind: "ClassBody",
    start,
    end,
    parent: undefined,
    get members() {
      return members();
    },
    get memberTypes() {
      return memberTypes();
    },
  };
  const index = new MemberIndex(origin, body, form, known);
  indexes.set(body, index);
  return body;
}

class MemberIndex {
  private readonly nodes = new Map<MemberOutline, Member>();
  private byName: Map<string, MemberOutline[]> | undefined;

  constructor(
    private readonly origin: Origin,
    private readonly body: ClassBody,
    private readonly form: TypeDeclarationForm,
    private knownOutlines: readonly MemberOutline[] | undefined,
  ) {}

  where(isWanted: (outline: MemberOutline) => boolean): Member[] {
    return this.outlines.filter(isWanted).map((outline) => this.nodeOf(outline));
  }

  named(name: string): Member[] {
    this.byName ??= groupByName(this.outlines);
    return this.byName.get(name)?.map((outline) => this.nodeOf(outline)) ?? [];
  }

  touching({ start, end }: Range): Member[] {
    const members: Member[] = [];
    for (let position = firstEndingAfter(this.outlines, start); ; position++) {
      const outline = this.outlines[position];
      if (!outline || outline.start >= end) return members;
      members.push(this.nodeOf(outline));
    }
  }

  get outlines(): readonly MemberOutline[] {
    return (this.knownOutlines ??= outlineBody(this.origin.code, this.origin.scan, this.body, this.form === "enum"));
  }

  private nodeOf(outline: MemberOutline): Member {
    let member = this.nodes.get(outline);
    if (member) return member;
    if (outline.kind === "type") member = adopt(this.body, createType(this.origin, outline));
    else member = createMember(this.origin, outline, this.body, this.form);
    this.nodes.set(outline, member);
    return member;
  }
}

function groupByName(outlines: readonly MemberOutline[]): Map<string, MemberOutline[]> {
  const groups = new Map<string, MemberOutline[]>();
  for (const outline of outlines) {
    for (const name of namesOf(outline)) {
      const group = groups.get(name);
      if (group) group.push(outline);
      else groups.set(name, [outline]);
    }
  }
  return groups;
}

function namesOf(member: Member | MemberOutline): string[] {
  if ("declarators" in member) return member.declarators.map((declarator) => declarator.name.text);
  return "name" in member ? [member.name.text] : [];
}
