import { z } from "zod";
import type { Meta } from "../identity/guards/base";
import { appRouter } from "../router";

export type JsonSchema = z.core.JSONSchema.JSONSchema;

export interface ProcedureInfo {
  name: string;
  type: "query" | "mutation";
  guard: Meta["guard"];
  input: z.ZodType;
  output: z.ZodType;
}

interface Definition {
  _def: { type: ProcedureInfo["type"]; meta: Meta; inputs: [z.ZodType]; output: z.ZodType };
}

export const allProcedures: ProcedureInfo[] = Object.entries(
  appRouter._def.procedures as unknown as Record<string, Definition>,
).map(([name, { _def }]) => ({
  name,
  type: _def.type,
  guard: _def.meta.guard,
  input: _def.inputs[0],
  output: _def.output,
}));

/** A schema as the caller meets it: an input before its defaults, an output after its transforms. */
export function jsonSchemaOf(schema: z.ZodType, io: "input" | "output"): JsonSchema {
  const { $schema: _dialect, ...described } = z.toJSONSchema(schema, { io, unrepresentable: "any" });
  return described;
}

/** A schema's alternatives, or else itself. */
export function branchesOf(schema: JsonSchema): JsonSchema[] {
  return (schema.anyOf ?? schema.oneOf)?.flatMap(branchesOf) ?? [schema];
}

/** The fields of an input, over all its alternatives. */
export function fieldsOf(input: JsonSchema): Record<string, JsonSchema> {
  return Object.assign({}, ...branchesOf(input).map(({ properties }) => properties)) as Record<
    string,
    JsonSchema
  >;
}
