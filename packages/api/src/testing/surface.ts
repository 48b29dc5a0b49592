import { catalogue } from "../base/errors/catalogue";
import { configSchema } from "../base/config/config";
import { eventTypes } from "../records/webhooks/events";
import { plainPaths } from "../rest/openapi-extras";
import { allProcedures, branchesOf, type JsonSchema, jsonSchemaOf } from "../rest/procedures";
import { restRoutes } from "../rest/routes";

function describeBranch(schema: JsonSchema, indent: string): string {
  if (schema.allOf) return schema.allOf.map((part) => shapeOf(part, indent)).join(" & ");
  if (schema.const !== undefined) return JSON.stringify(schema.const);
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(" | ");
  if (schema.type === "array") return `list of ${shapeOf(schema.items, indent)}`;
  if (schema.type !== "object") return [schema.format ?? schema.type ?? "any"].flat().join(" | ");
  if (!schema.properties) return `map of ${shapeOf(schema.additionalProperties, indent)}`;
  const fields = Object.entries(schema.properties)
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(
      ([name, field]) =>
        `${indent}  ${name}${schema.required?.includes(name) ? "" : "?"}: ${shapeOf(field, `${indent}  `)}\n`,
    );
  return fields.length > 0 ? `{\n${fields.join("")}${indent}}` : "{}";
}

/** A field to a line, so that a diff shows exactly what changed. */
function shapeOf(schema: unknown, indent = ""): string {
  if (typeof schema !== "object" || schema === null) return "any";
  const { default: fallback } = schema as JsonSchema;
  const branches = branchesOf(schema as JsonSchema).map((branch) => describeBranch(branch, indent));
  return (
    branches.join(" | ") +
    (fallback === undefined || typeof fallback === "object" ? "" : ` = ${JSON.stringify(fallback)}`)
  );
}

/** What other programs depend on, as one text for each kind. */
export function describeApiSurface(): Record<string, string[]> {
  const plain = Object.values(plainPaths).flatMap((paths) => Object.keys(paths).map((path) => `GET ${path}`));
  return {
    procedures: allProcedures
      .map(({ name, type, guard, input, output }) => {
        const shapes = [
          shapeOf(jsonSchemaOf(input, "input"), "  "),
          shapeOf(jsonSchemaOf(output, "output"), "  "),
        ];
        return `${name} (${type}, ${guard})\n  input: ${shapes[0]}\n  output: ${shapes[1]}`;
      })
      .sort(),
    routes: [
      ...new Set(plain),
      ...restRoutes.map(
        ({ method, path, status, procedure }) => `${method} ${path} ${status} ${procedure.name}`,
      ),
    ].sort(),
    config: [shapeOf(jsonSchemaOf(configSchema, "input"))],
    errors: Object.entries(catalogue)
      .map(([reason, [status]]) => `${reason} ${status}`)
      .sort(),
    events: [...eventTypes],
  };
}
