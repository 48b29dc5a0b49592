import { queueSchema } from "@keyfold/db";
import { StartupError } from "../startup-error";
import type { Definition } from "./manifest";

export const ownSchemas = ["keyfold", queueSchema];

export interface SchemaChoice {
  onlyKeyfold?: boolean;
  excludeSchemas?: string[];
}

/** The schemas that a choice leaves out. A name that fits none is refused, since it is probably misspelt. */
export function chooseExcluded(
  schemas: string[],
  { onlyKeyfold, excludeSchemas = [] }: SchemaChoice,
): string[] {
  for (const name of excludeSchemas) {
    if (ownSchemas.includes(name))
      throw new StartupError(`The schema ${name} is Keyfold's own, and cannot be excluded.`);
    if (!schemas.includes(name))
      throw new StartupError(
        `There is no schema named "${name}" to exclude. There are: ${schemas.join(", ")}.`,
      );
  }
  return schemas.filter((name) => (onlyKeyfold ? !ownSchemas.includes(name) : excludeSchemas.includes(name)));
}

const identifier = String.raw`"(?:[^"]|"")+"|[^\s".()]+`;
const unquote = (name: string): string =>
  name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name;

/** The schema of the first qualified name in a text such as `function "My App".total(integer)`. */
export function schemaIn(text: string): string | null {
  const words = text.matchAll(new RegExp(`(${identifier})(\\.?)`, "g"));
  const qualifier = [...words].find(([, , dot]) => dot)?.[1];
  return qualifier === undefined ? null : unquote(qualifier);
}

export function schemaOf({ schema, name, table, sql }: Definition): string | null {
  if (schema !== undefined) return schema;
  if (name.startsWith("schema ")) return unquote(name.slice("schema ".length));
  if (name.startsWith("extension "))
    return unquote(sql.slice(sql.indexOf(" with schema ") + " with schema ".length));
  return schemaIn(table ?? name);
}

export const isOwn = (definition: Definition): boolean => ownSchemas.includes(schemaOf(definition) ?? "");
