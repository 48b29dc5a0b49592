import { type Definition, isEssential, type Manifest } from "./manifest";

export interface Outlook {
  /** Whether it restores as it is, into an empty database on a server that has its prerequisites. */
  whole: boolean;
  /** What stops it. */
  obstacles: string[];
  /** What it lacks, and what a restore will have to pass over for that reason. */
  leftOut: string[];
}

const escapePattern = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

/** Marks the tables and policies whose SQL names a schema that the restore is to leave out. */
export function noteNeeds(definitions: Definition[], excluded: string[]): Definition[] {
  const isNamedIn = (sql: string, schema: string): boolean =>
    new RegExp(`(?<![\\w$])"?${escapePattern(schema.replaceAll('"', '""'))}"?\\.`).test(sql);
  return definitions.map((each) => {
    const schema = isEssential(each) ? excluded.find((name) => isNamedIn(each.sql, name)) : undefined;
    return schema === undefined ? each : { ...each, needs: `schema ${schema}` };
  });
}

/** Release 0.1.0 did not record what depends on the things that it left out, but their names show in the SQL. */
export function withNeeds(manifest: Manifest): Manifest {
  if (manifest.schemaReader !== undefined) return manifest;
  const kinds =
    /^(?:aggregate|collation|type|operator(?: class)?|foreign table|text search \w+) (.+?)(?:\(.*| USING .*)?$/;
  const absent = manifest.leftOut.flatMap((name) => {
    const written = kinds.exec(name)?.[1];
    return written ? [{ name, pattern: new RegExp(`(?<![\\w$])${escapePattern(written)}(?![\\w$])`) }] : [];
  });
  const definitions = manifest.definitions.map((each) => ({
    ...each,
    needs: absent.find(({ pattern }) => pattern.test(each.sql))?.name,
  }));
  return { ...manifest, definitions };
}

export function foreseeRestore({ definitions, leftOut }: Manifest): Outlook {
  const needy = definitions.filter(({ needs }) => needs);
  const describe = (chosen: Definition[]): string[] => [
    ...new Set(chosen.map(({ name, needs }) => `${name}, which needs ${needs}`)),
  ];
  const essential = needy.filter(isEssential);
  const passedOver = needy.filter(
    (each) =>
      !essential.some(({ name, table }) => name === each.name || (name === `table ${each.table}` && table)),
  );
  return {
    whole: essential.length === 0,
    obstacles: describe(essential),
    leftOut: [...leftOut, ...describe(passedOver)],
  };
}
