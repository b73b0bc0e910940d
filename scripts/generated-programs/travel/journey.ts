// An object that travels through containers, fields, callbacks and other files before it is compared or inspected.
import type { Dice } from "../dice.js";
import type { Draft } from "../program.js";
import { block, javaFile } from "../text.js";
import { observerOf, originOf } from "./ends.js";
import { WAYS } from "./ways.js";

const IMPORTS = ["util", "util.concurrent", "util.concurrent.atomic", "util.function", "util.stream"].map(
  (name) => `java.${name}.*`,
);

export function writeTravel(dice: Dice, packageName: string, release: number): Draft {
  const origin = originOf(dice);
  const { members = [], before = [], isLambda = false } = origin;
  const [store, relay]: [string[], string[]] = [["static int count;"], []];
  const declare = (member: string): string => {
    const isInStore = dice.chance(0.6);
    (isInStore ? store : relay).push(member);
    return isInStore ? "Store" : "Relay";
  };
  const goOn = (expression: string, given: string, id: number): string[] => {
    const type = given === "Op" && dice.chance(0.15) ? "Object" : given;
    const value = `v${id}`;
    const rest = (next: string): string[] => goOn(next, type, id - 1);
    let statements = id === 0 && observerOf(dice, value, type, isLambda, declare);
    while (!statements) statements = dice.pick(WAYS)?.({ dice, release, value, type, id, declare, rest }) ?? false;
    return [`${type} ${value} = ${expression};`, ...statements];
  };

  const { expression, type } = origin;
  const isReturned = dice.chance(0.3);
  const journey = goOn(isReturned ? "make(given)" : expression, type, 1 + dice.below(4));
  const main = block([
    "static final int LIMIT = 4;",
    "int own = 5;",
    "private int helper() { return 6; }",
    ...members,
    ...(isReturned ? [`${type} make(int given) ${block([...before, `return ${expression};`])}`] : []),
    `void run(int given) ${block([...(isReturned ? [] : before), ...journey])}`,
    "public static void main(String[] args) { Main main = new Main(); main.run(1); main.run(1); }",
  ]);
  const others = [`class Store ${block(store)}`, ...(relay.length > 0 ? [`class Relay ${block(relay)}`] : [])];
  return {
    files: {
      "Main.java": javaFile(packageName, IMPORTS, [`public class Main ${main}`]),
      "Store.java": javaFile(packageName, IMPORTS, [...others, "interface Op { int apply(int x); }"]),
    },
    classes: members.length > 0 ? ["Main.Part"] : [],
  };
}
