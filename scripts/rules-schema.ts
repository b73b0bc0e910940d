// The JSON Schema of a rule file. `npx vitest run test/rules/rule-file.test.ts -u` writes it to schemas/.
import { toJsonSchema } from "@valibot/to-json-schema";
import { schemas } from "../src/rules/schema.js";

export function rulesSchema(): object {
  const { whole, definitions } = schemas();
  return { title: "A rule file of denest", ...toJsonSchema(whole, { typeMode: "input", definitions }) };
}
