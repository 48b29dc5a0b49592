import { type Columns, isObject, parseJson } from "../formats/entry";
import { isSecretHeading, plainHeading } from "../headings";
import { fieldOfPath } from "../paths";
import { unwrap } from "./values";

const deepest = 5;

/** Cognito and others list attributes as `[{Name, Value}]`. */
function asPairs(list: unknown[]): [string, unknown][] | undefined {
  const pairs = list.filter(isObject).map((item) => [item.Name ?? item.key, item.Value ?? item.value]);
  const isPairs =
    list.length > 0 && pairs.length === list.length && pairs.every(([name]) => typeof name === "string");
  return isPairs ? (pairs as [string, unknown][]) : undefined;
}

function partsOf(path: string, value: unknown): [string, unknown][] | undefined {
  if (typeof value !== "object" && !(typeof value === "string" && value.startsWith('{"'))) return undefined;
  if (fieldOfPath(path) === "passkeys" || isSecretHeading(plainHeading(path))) return undefined;
  const content = typeof value === "string" ? parseJson(value) : value;
  if (isObject(content) && content.type === "Buffer") return undefined;
  return isObject(content) ? Object.entries(content) : Array.isArray(content) ? asPairs(content) : undefined;
}

/** A record with its nested objects, and any JSON object in a cell, spread out under dotted paths. Lists stay whole. */
export function flatten(record: Columns): Columns {
  const flat: Columns = new Map();
  function add(path: string, wrapped: unknown, depth: number): void {
    const value = unwrap(wrapped);
    const parts = depth < deepest && partsOf(path, value);
    if (!parts) flat.set(path, value);
    else for (const [key, part] of parts) add(`${path}.${key}`, part, depth + 1);
  }
  for (const [heading, value] of record) add(heading, value, 1);
  return flat;
}

/** Every plain value of a flat record, those inside lists too, under paths such as `contacts.0.email`. */
export function* leavesOf(flat: Iterable<[string, unknown]>, depth = 0): Generator<[string, unknown]> {
  for (const [path, value] of flat) {
    if (typeof value !== "object" || value === null) yield [path, value];
    else if (depth < 2 * deepest)
      yield* leavesOf(
        Object.entries(value).map(([key, part]) => [`${path}.${key}`, part]),
        depth + 1,
      );
  }
}
