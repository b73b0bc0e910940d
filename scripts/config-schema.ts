// The JSON Schema of denest.config.json. `npx vitest run test/api/options.test.ts -u` writes it to schemas/.
import { toJsonSchema } from "@valibot/to-json-schema";
import { BUILT_IN_TRANSFORMS } from "../src/run/built-in-transforms.js";
import { allOptions, isConfigKey, type OptionDefinition } from "../src/run/option-table.js";
import { itemSchemaOf } from "../src/run/option-values.js";

export function configSchema(): object {
  const options = Object.entries(allOptions()).filter(([, option]) => isConfigKey(option));
  const properties = {
    $schema: { type: "string" },
    ...Object.fromEntries(options.map(([key, option]) => [key, schemaOf(option)])),
  };
  const builtIn = { enum: BUILT_IN_TRANSFORMS.map(({ name }) => name) };
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "denest.config.json",
    description: "Paths and globs are relative to the config file. A flag replaces its key.",
    type: "object",
    allowComments: true,
    allowTrailingCommas: true,
    properties,
    $comment: "Only a transform of your own can declare further keys.",
    if: { properties: { transform: { anyOf: [builtIn, { type: "array", items: builtIn }] } } },
    then: { propertyNames: { enum: Object.keys(properties) } },
  };
}

function schemaOf(option: OptionDefinition): object {
  const item = { ...toJsonSchema(itemSchemaOf(option), { typeMode: "input" }), ...option.hints, $schema: undefined };
  const description = `${option.description.replace(/^./, (letter) => letter.toUpperCase())}.`;
  if (!option.list) return { description, ...item };
  const switches = option.negated === undefined ? [] : [{ type: "boolean" }];
  return { description, anyOf: [...switches, item, { type: "array", items: item }] };
}
