import { fullTableName, parseTableName, writeTableName } from "./table-name";

/** Whether the config's `ignore` names a table, or its whole schema. */
export function isIgnored(ignore: string[], table: string): boolean {
  const names = [fullTableName(table), writeTableName(parseTableName(table).schema, "*")];
  return ignore.some((written) => names.includes(fullTableName(written)));
}
