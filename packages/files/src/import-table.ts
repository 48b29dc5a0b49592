import { FileError } from "./file-error";
import { toFields } from "./formats/entry";
import { type Field, fieldOf, plainHeading } from "./headings";
import { type ImportOptions, type ImportProgress, type SendBatch, sendReadings } from "./run-import";
import type { Reading } from "./users/join-passkeys";
import { readUser } from "./users/read-user";

/** A database table of users. */
export interface TableSource {
  name: string;
  columns: string[];
  count(): Promise<number>;
  read(columns: string[]): AsyncIterable<{ key: string; values: Record<string, unknown> }>;
}

export interface TableOptions extends ImportOptions {
  emailColumn?: string;
  /** The keys of rows that are no people, such as service accounts. */
  except?: string[];
}

const wanted: (Field | undefined)[] = [
  "name",
  "first",
  "last",
  "nickname",
  "verified",
  "created",
  "blocked",
  "enabled",
  "status",
];
const fieldIn = (column: string): Field | undefined => fieldOf(plainHeading(column));
const endsABan = (column: string): boolean =>
  /^(banned|blocked|suspended)(until|till)$/.test(plainHeading(column));

/** Some apps have no column for it, and use the email address as the username. */
function findEmailColumn({ name, columns }: TableSource, given: string | undefined): string {
  const found =
    given === undefined
      ? (columns.find((column) => fieldIn(column) === "email") ??
        columns.find((column) => fieldIn(column) === "nickname"))
      : columns.find((column) => column === given);
  if (found) return found;
  throw new FileError(
    `${name} has no column ${given === undefined ? "of email addresses" : `"${given}"`}. Name it with --email-column.`,
  );
}

/** Reads a table as a file with the same headings would be read. It selects no other column, and so no password. */
export async function* importTable(
  table: TableSource,
  options: TableOptions,
  send: SendBatch,
): AsyncGenerator<ImportProgress> {
  const emailColumn = findEmailColumn(table, options.emailColumn);
  const columns = table.columns.filter(
    (column) => column !== emailColumn && wanted.includes(fieldIn(column)),
  );
  const bans = table.columns.filter(endsABan);
  const total = await table.count();
  let line = 0;

  async function* readings(): AsyncGenerator<Reading> {
    for await (const { key, values } of table.read([emailColumn, ...columns, ...bans])) {
      line++;
      const { [emailColumn]: email, ...rest } = values;
      // An erasure leaves such an address in a row that has to stay.
      if (options.except?.includes(key) || /\.invalid$|^erased-[^@]*$/i.test(String(email))) continue;
      const isBanned = bans.some(
        (column) => values[column] !== null && !(Date.parse(String(values[column])) <= Date.now()),
      );
      try {
        const { user, warnings } = readUser(toFields({ ...rest, email }), options);
        yield {
          line,
          row: key,
          user: { ...user, externalId: key, suspended: user.suspended || isBanned },
          warnings,
        };
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        yield { line, row: key, problem: error.message };
      }
    }
  }

  const source = { format: "table", encoding: "utf-8", table: table.name } as const;
  yield* sendReadings({ readings: readings(), done: () => Math.min(1, line / total), source }, options, send);
}
