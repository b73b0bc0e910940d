import { anonymousBreaksEquals } from "./anonymous-breaks-equals.js";
import { fieldReadBeforeInit } from "./field-read-before-init.js";
import type { Finding } from "./finding.js";
import { inheritedNameHidesOuter } from "./inherited-name-hides-outer.js";
import { outerInstanceLeak } from "./outer-instance-leak.js";
import { reflectiveInnerClass } from "./reflective-inner-class.js";
import { selfCallHidesOuter } from "./self-call-hides-outer.js";
import { serializableInnerClass } from "./serializable-inner-class.js";
import { shadowedOuterMember } from "./shadowed-outer-member.js";
import { syntheticNameReference } from "./synthetic-name-reference.js";
import { unstableSerialName } from "./unstable-serial-name.js";

export const FINDINGS: readonly Finding[] = [
  outerInstanceLeak,
  serializableInnerClass,
  inheritedNameHidesOuter,
  selfCallHidesOuter,
  fieldReadBeforeInit,
  anonymousBreaksEquals,
  unstableSerialName,
  reflectiveInnerClass,
  syntheticNameReference,
  shadowedOuterMember,
];
