import { isStaticMember } from "../../model/symbols/modifiers.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import { isSubclass } from "../../model/types/supertypes.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { classesAround, hasEnclosingInstance } from "../nesting/outer-uses.js";
import { nameThatDiffersAt } from "../nesting/same-meaning.js";
import { memberOf } from "../runtime/class-initialization.js";
import { skip } from "../skip.js";
import type { LambdaObstacle } from "./reasons.js";
import type { LambdaSite } from "./site.js";

/** What would differ if the method of a named class stood where the class is created. */
export function findDifferenceAtCreation({
  program,
  creation,
  anonymous,
  declaration,
  body,
}: LambdaSite): LambdaObstacle {
  const innermost = enclosingClassOf(program, creation);
  const around = innermost ? [innermost, ...classesAround(innermost)] : [];
  const holder = anonymous.isInnerMember
    ? around.find((each) => anonymous.outer && isSubclass(each, anonymous.outer))
    : anonymous.outer;
  if (!holder || holder !== anonymous.outer || !around.includes(holder))
    return skip("differs-there", { values: { name: "the enclosing class" }, at: creation });

  const parts = [...declaration.parameters, body];
  const [name] = parts.flatMap((part) => nameThatDiffersAt(program, anonymous, part, creation) ?? []);
  if (name) return skip("differs-there", { values: { name: (name as tree.Name).name.text }, at: name });

  // A class in the body would start to hold the object around the creation.
  const member = memberOf(creation);
  const gainsInstance =
    !!member && !isStaticMember(member) && (!hasEnclosingInstance(anonymous) || innermost !== holder);
  const inner = gainsInstance ? [...descendantsOf(body)].find(({ kind }) => kind === "ClassBody") : undefined;
  return inner && skip("differs-there", { values: { name: "the enclosing instance of a class in it" }, at: inner });
}
