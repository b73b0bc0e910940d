// Cuts a file into the parts of its members, which keep their names when an edit moves them.
import { countBelow, firstEndingAfter } from "../support/search.js";
import { Part } from "./reads.js";
import type { Code } from "./scan/code.js";
import { type FileOutline, outlineFile } from "./scan/file-outline.js";
import { type MemberOutline, type TypeOutline, outlineBody } from "./scan/outline.js";
import type { Scan } from "./scan/scan.js";
import type { Range } from "./tree.js";
import { WHOLE_TEXT } from "./whole-text.js";

export type Visit = (path: string, part: number) => void;

/** The outlines of one text, each made once. */
export class Pieces {
  private knownFile: FileOutline | undefined;
  private readonly bodies = new Map<number, readonly MemberOutline[]>();

  constructor(
    readonly code: Code,
    readonly scan: Scan,
  ) {}

  get file(): FileOutline {
    return (this.knownFile ??= outlineFile(this.code, this.scan));
  }

  membersOf(body: Range, isEnum: boolean): readonly MemberOutline[] {
    let members = this.bodies.get(body.start);
    if (!members) this.bodies.set(body.start, (members = outlineBody(this.code, this.scan, body, isEnum)));
    return members;
  }

  /** Most bodies have none, which the scan tells without an outline. */
  mayHoldTypes({ start, end }: Range): boolean {
    return countBelow(this.scan.typeKeywords, start) < countBelow(this.scan.typeKeywords, end);
  }

  /** Visits each part that shares a character with the range, and the types around it. */
  visit(range: Range, visit: Visit): void {
    this.visitIn(this.file.members, "", WHOLE_TEXT, range, visit);
  }

  /** The path of the top-level or member type with this body. Other classes lie within a part. */
  pathOf(body: Range): string | undefined {
    let path = "";
    for (let { members } = this.file; ;) {
      const type = members[firstEndingAfter(members, body.start)];
      if (type?.kind !== "type" || body.start < type.body.start) return undefined;
      path += `/${type.name.text}`;
      if (body.start === type.body.start) return path;
      members = this.inside(type);
    }
  }

  inside(type: TypeOutline): readonly MemberOutline[] {
    return this.membersOf(type.body, type.form === "enum");
  }

  private visitIn(members: readonly MemberOutline[], owner: string, space: Range, range: Range, visit: Visit): void {
    visit(owner, Part.inside);
    for (let index = firstEndingAfter(members, range.start); ; index++) {
      const member = members[index];
      if (range.end <= (members[index - 1]?.end ?? space.start)) return;
      if (!member) break;
      const path = `${owner}/${declaredNames(member)[0] ?? ""}`;
      const body = bodyOf(member);
      if (range.start < member.start) visit(path, Part.lead);
      if (range.start < body.start && member.start < range.end) visit(path, Part.head);
      if (range.end <= body.start) return;
      if (member.kind === "type") this.visitIn(this.inside(member), path, body, range, visit);
      else if (body.start < body.end) visit(path, Part.body);
    }
    visit(owner, Part.body);
  }
}

/** Empty, at the member's end, where it is all head. */
export function bodyOf(member: MemberOutline): Range {
  const body = member.kind === "field" || member.kind === "enumConstant" ? undefined : member.body;
  return body ?? { start: member.end, end: member.end };
}

export function declaredNames(member: MemberOutline): string[] {
  if (member.kind === "field") return member.declarators.map(({ name }) => name.text);
  return member.kind === "initializer" ? [] : [member.name.text];
}
