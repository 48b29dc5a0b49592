import { FileError } from "./file-error";
import type { Field } from "./headings";
import { fieldOfPath } from "./paths";
import { type ImportProgress, type SendBatch, type SendOptions, sendReadings } from "./send-readings";
import { columnMappedTo, type Mapping, refuseSecrets } from "./users/column-map";
import { firstOf, Layouts } from "./users/layout";
import { type ReadOptions, readUser } from "./users/read-user";
import { type Reading, toRefusal } from "./users/reading";
import { looksLikeStatus, mayNameBan } from "./users/status-words";

/** A database table of users. */
export interface TableSource {
  name: string;
  columns: string[];
  count(): Promise<number>;
  read(columns: string[]): AsyncIterable<{ key: string; values: Record<string, unknown> }>;
}

export interface TableOptions extends ReadOptions, SendOptions {
  map?: Mapping[];
  /** The keys of rows that are no people, such as service accounts. */
  except?: string[];
}

/** The row's key is the id. */
const unwanted: Field[] = ["id", "externalId", "credentialId"];

/** A mapped column may be a path into a JSON column. */
const liesIn = ({ column }: Mapping, name: string): boolean =>
  column === name || column.startsWith(`${name}.`);

/** Some apps have no column for it, and use the email address as the username. */
function withEmailColumn({ name, columns }: TableSource, map: Mapping[]): Mapping[] {
  const missing = map.find((mapping) => !columns.some((column) => liesIn(mapping, column)));
  if (missing) throw new FileError(`${name} has no column ${JSON.stringify(missing.column)}.`, "map");
  const holding = (field: Field): string | undefined =>
    columns.find((column) => fieldOfPath(column) === field);
  if (columnMappedTo(map, "email") ?? holding("email")) return map;
  const column = holding("nickname");
  if (!column) throw new FileError(`${name} has no column of email addresses.`, "map");
  return [...map, { meaning: "email", column }];
}

function isNeeded(column: string, map: Mapping[]): boolean {
  if (map.some((mapping) => liesIn(mapping, column))) return true;
  const field = fieldOfPath(column);
  const isContainer = ["name", "banned"].some((part) => fieldOfPath(`${column}.${part}`));
  return field ? !unwanted.includes(field) : isContainer || looksLikeStatus(column) || mayNameBan(column);
}

/** Reads a table as a file with the same headings would be read. It selects no other column, and so no password. */
export async function* importTable(
  table: TableSource,
  options: TableOptions,
  send: SendBatch,
): AsyncGenerator<ImportProgress> {
  refuseSecrets(options.map ?? []);
  const map = withEmailColumn(table, options.map ?? []);
  const layouts = new Layouts(map);
  const selected = table.columns.filter((column) => isNeeded(column, map));
  const unselected = table.columns.filter((column) => !selected.includes(column));
  const total = await table.count();
  let line = 0;

  async function* readings(): AsyncGenerator<Reading> {
    for await (const { key, values } of table.read(selected)) {
      line++;
      const record = layouts.sort(new Map(Object.entries(values)));
      // An erasure leaves such an address in a row that has to stay.
      const isErased = /\.invalid$|^erased-[^@]*$/i.test(String(firstOf(record, "email")));
      if (isErased || options.except?.includes(key)) continue;
      try {
        const { user, warnings } = readUser(record, options);
        yield { line, row: key, user: { ...user, externalId: key }, warnings };
      } catch (error) {
        yield { line, row: key, ...toRefusal(error) };
      }
    }
  }

  const report = () => ({
    format: "table" as const,
    encoding: "utf-8",
    table: table.name,
    columns: [...layouts.columns, ...unselected.map((column) => ({ column, readAs: "ignore" as const }))],
    warnings: [],
  });
  yield* sendReadings({ readings: readings(), done: () => Math.min(1, line / total), report }, options, send);
}
