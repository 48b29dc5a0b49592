import { FileError } from "../file-error";
import { isObject, parseJson } from "../formats/entry";
import { filled, type Sorted } from "./layout";
import { asText } from "./values";

/** A space separates nothing, since "Domain Admins" must not become two groups. */
function namesIn(value: unknown): string[] {
  if (Array.isArray(value))
    return value.flatMap((item) => namesIn(isObject(item) ? (item.name ?? {}) : item));
  const text = asText("groups", value) ?? "";
  if (text.startsWith("[")) {
    const list = parseJson(text);
    if (!Array.isArray(list)) throw new FileError("groups: begins like a JSON list, but is not one");
    return namesIn(list);
  }
  // Postgres writes an array as {a,b}, and Keycloak writes a top-level group as /a.
  const names = text.replace(/^\{(.*)\}$/, "$1").split(/[,;|]/);
  return names.map((name) => name.trim().replace(/^\//, "")).filter(Boolean);
}

/** Undefined unless a column was named for them: membership opens apps, so no heading is taken to mean it. */
export function readGroups(record: Sorted): string[] | undefined {
  return record.read.groups && [...new Set(filled(record, "groups").flatMap(([, value]) => namesIn(value)))];
}
