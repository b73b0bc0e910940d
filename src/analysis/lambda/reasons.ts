import { UNKNOWN_TYPE } from "../unknowns.js";
import { LAMBDA_HAZARDS } from "../hazards/lambda.js";
import type { Skip } from "../skip.js";

/** Why a method cannot become a lambda. */
export const LAMBDA_REASONS = {
  ...UNKNOWN_TYPE,
  ...LAMBDA_HAZARDS,
  release: "lambdas need Java 8, and this code is at release {release}",
  "extra-members": "a lambda has no place for {member}",
  "generic-method": "a lambda cannot implement the generic method {method}",
  "synchronized-method": "the method is {modifier}, which a lambda cannot be",
  "other-constructor": "no constructor of {type} takes a lambda beside these arguments",
  "called-directly": "the project may call its {method}() itself",
  "differs-there": "{name} would be another where the class is created",
  annotated: "a lambda has no place for @{annotation}",
  javadoc: "a lambda has no place for Javadoc with tags",
  "uses-own-instance": "{use} refers to the object itself, which a lambda cannot do",
  "inherited-name": "{name} is inherited from {type}, and cannot be reached through that name in a lambda",
  "forward-reference": "a lambda in an initializer may not name the field {name} before it is declared in full",
  "unassigned-final": "a lambda may not read the final field {name} before it is assigned",
  "enum-static": "a lambda may not use the static field {name} while the enum's constants are being made",
  "constructor-prologue":
    "older versions of javac miscompile a lambda that creates a nested class in a call of this(...) or super(...)",
  "local-class-clash": "a lambda may not declare a second local class {name}",
  "no-target": "a lambda cannot stand here, even with a cast",
  "narrower-signature": "the method's signature differs from that in {type}, and the code around it can tell",
  "changes-meaning": "with a lambda, even one with a cast, the code around it would resolve differently",
  "unwritable-type": "the lambda needs a cast to {type}, which cannot be written here",
} as const;

export type LambdaReason = keyof typeof LAMBDA_REASONS;

export type LambdaObstacle = Skip<LambdaReason> | undefined;
