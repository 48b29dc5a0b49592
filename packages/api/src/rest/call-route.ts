import { KeyfoldError } from "../base/errors/keyfold-error";
import type { Context } from "../base/request/context";
import { callProcedure } from "./call-procedure";
import { branchesOf, fieldsOf, type JsonSchema, jsonSchemaOf, type ProcedureInfo } from "./procedures";
import type { RestRoute } from "./routes";

type Texts = Record<string, string | string[]>;

export interface RestCall {
  params: Texts;
  query: Texts;
  body: string | undefined;
}

const knownFields = new Map<ProcedureInfo, Record<string, JsonSchema>>();

/** Text that does not fit the field stays text, for the schema to refuse in its own words. */
function fromText(text: string | string[], field: JsonSchema = {}): unknown {
  const fitting = (...types: string[]) =>
    branchesOf(field).find(({ type }) => [type].flat().some((each) => types.includes(String(each))));
  const list = fitting("array");
  if (list) return [text].flat().map((item) => fromText(item, list.items as JsonSchema | undefined));
  if (Array.isArray(text) || fitting("string")) return text;
  if (fitting("integer", "number") && /^-?\d+(\.\d+)?$/.test(text)) return Number(text);
  return fitting("boolean") && /^(true|false)$/.test(text) ? text === "true" : text;
}

/** A URL carries only text, so the input's schema says which of it stands for numbers, booleans and lists. */
function fromUrl(procedure: ProcedureInfo, texts: Texts): Record<string, unknown> {
  const fields = knownFields.get(procedure) ?? fieldsOf(jsonSchemaOf(procedure.input, "input"));
  knownFields.set(procedure, fields);
  return Object.fromEntries(
    Object.entries(texts).map(([name, text]) => [name, fromText(text, fields[name])]),
  );
}

function parseBody(body: string | undefined): unknown {
  try {
    return body ? JSON.parse(body) : {};
  } catch {
    throw new KeyfoldError("invalid_input", { message: "The request's input is not valid JSON." });
  }
}

/** What the path names wins over the query and the body, so that a proxy's rule about paths cannot be sidestepped. */
function readInput({ method, parameters, procedure }: RestRoute, { params, query, body }: RestCall): unknown {
  if (method === "GET") return fromUrl(procedure, { ...query, ...params });
  const given = parseBody(body);
  const isObject = typeof given === "object" && !Array.isArray(given);
  return isObject && parameters.length > 0 ? { ...given, ...fromUrl(procedure, params) } : given;
}

/** Runs the route's procedure with all its guards. As over tRPC, they come before the input is read. */
export async function callRoute(
  ctx: Context,
  route: RestRoute,
  call: RestCall,
): Promise<{ status: number; body: unknown }> {
  const outcome = await callProcedure(ctx, route.procedure, () => readInput(route, call));
  return "error" in outcome
    ? { status: outcome.error.data.httpStatus, body: outcome }
    : { status: route.status, body: outcome.result.data };
}
