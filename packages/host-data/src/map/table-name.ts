const identifier = String.raw`(?:"((?:[^"]|"")+)"|([^".]+))`;
export const qualifiedName = new RegExp(`^(?:${identifier}\\.)?${identifier}$`);

/** Letter case is kept as written, so only a name with a dot or a quote in it needs quoting. */
export function parseTableName(written: string): { schema: string; table: string } {
  const [, quotedSchema, schema = "public", quotedTable, table = ""] = qualifiedName.exec(written) ?? [];
  const unquote = (name: string | undefined): string | undefined => name?.replaceAll('""', '"');
  return { schema: unquote(quotedSchema) ?? schema, table: unquote(quotedTable) ?? table };
}

/** The reverse of `parseTableName`. */
export function writeTableName(schema: string, table: string): string {
  return [schema, table]
    .map((name) => (/[".]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name))
    .join(".");
}

/** The one spelling of a name, with its schema. */
export function fullTableName(written: string): string {
  const { schema, table } = parseTableName(written);
  return writeTableName(schema, table);
}
