import { once } from "node:events";
import type { ImportProgress, ImportSummary, Remedy, RowReport } from "@keyfold/files";
import { counted } from "../print";
import { explain } from "../report-failure";

/** Prints rows as they come, so that a report of any length needs no memory. */
interface Report {
  add(progress: ImportProgress): Promise<void>;
  end(): Promise<void>;
  /** Closes the report, and throws the error unless the report now holds it. */
  fail(error: unknown): Promise<void>;
}

export const remedies: Record<Remedy, string> = {
  dateOrder: "Say which with --date-order dmy, mdy or ymd.",
  encoding: "Name it with --encoding, such as --encoding windows-1251.",
  map: "Say how to read it with --map field=column, such as --map email=contact.mail or --map ignore=notes.",
  part: "Choose one with --realm or --sheet.",
};

async function write(text: string): Promise<void> {
  if (text && !process.stdout.write(text)) await once(process.stdout, "drain");
}

function describeRow(
  { line, file, row, outcome, user, problem, remedy, passkeysAdded, warnings }: RowReport,
  dryRun: boolean,
): string[] {
  const place = row !== undefined ? `Row ${row}:` : `${file ? "Passkey file, line" : "Line"} ${line}:`;
  if (!user || outcome === "refused")
    return [`${place} refused: ${problem}.${remedy ? ` ${remedies[remedy]}` : ""}`];
  const facts = [
    `${user.displayName} <${user.email}>`,
    user.emailVerified ? "verified" : "not verified",
    user.suspended && "suspended",
    user.createdAt && `created ${user.createdAt}`,
    user.externalId && `id ${user.externalId}`,
    counted(user.passkeys, "passkey"),
    user.groups?.length && `in the groups ${user.groups.join(" ")}`,
    outcome === "exists" && "already imported",
    passkeysAdded && `gains ${counted(passkeysAdded, "passkey")}`,
  ];
  const lines = [
    ...(dryRun ? [facts.filter(Boolean).join(", ")] : []),
    ...warnings.map((text) => `warning: ${text}`),
  ];
  return lines.map((text) => `${place} ${text}`);
}

function describeColumns({ columns }: ImportSummary): string[] {
  const read = columns.filter(({ readAs }) => readAs !== "ignore");
  const ignored = columns
    .filter(({ readAs }) => readAs === "ignore")
    .map(({ column }) => JSON.stringify(column));
  return [
    ...read.map(({ column, readAs }) => `Column ${JSON.stringify(column)} is read as ${readAs}.`),
    `Ignored columns: ${ignored.join(", ") || "none"}. To correct one, use --map field=column.`,
  ];
}

function describeSummary(summary: ImportSummary): string {
  const { format, encoding, table, dryRun, created, exists, refused, passkeys, links, shutOut } = summary;
  const { passkeysAdded, warned, warnings } = summary;
  const lines = [
    ...(dryRun ? describeColumns(summary) : []),
    ...warnings.map((warning) => `Warning: ${warning}`),
    warned > 0 && `${counted(warned, "row")} with a warning, above.`,
    table ? `Read from ${table}.` : `Read as ${format} in ${encoding}.`,
    `${dryRun ? "Would create" : "Created"} ${counted(created, "account")} with ${counted(passkeys, "passkey")}. Already imported: ${exists}. Refused: ${refused}.`,
    passkeysAdded > 0 &&
      `${dryRun ? "Would add" : "Added"} ${counted(passkeysAdded, "passkey")} to accounts that had none.`,
    links > 0 &&
      `${counted(links, "enrolment link")} ${dryRun ? "would be emailed" : "will be emailed by the running server"}.`,
    links === 0 &&
      shutOut > 0 &&
      `Without a passkey or a verified address: ${shutOut}. They need a link to get in: see --send-links.`,
    dryRun && "This was a dry run: nobody was imported.",
  ];
  return `${lines.filter(Boolean).join("\n")}\n`;
}

export function textReport(): Report {
  let latest: ImportSummary | undefined;
  const end = (): Promise<void> => write(latest ? describeSummary(latest) : "");
  return {
    add({ rows, summary }) {
      latest = summary;
      return write(
        rows.flatMap((row) => describeRow(row, summary.dryRun).map((line) => `${line}\n`)).join(""),
      );
    },
    end,
    fail: (error) => end().then(() => Promise.reject(error)),
  };
}

/** One JSON object: `rows`, a line each, and then the summary's keys. */
export function jsonReport(): Report {
  let latest: ImportSummary | undefined;
  const close = (more: object = {}): Promise<void> =>
    write(`\n],${JSON.stringify({ ...latest, ...more }).slice(1)}\n`);
  return {
    add({ rows, summary }) {
      const opening = latest ? ",\n" : '{"rows":[\n';
      latest = summary;
      return write(opening + rows.map((row) => JSON.stringify(row)).join(",\n"));
    },
    end: close,
    fail(error) {
      const { reason, message } = explain(error);
      return latest ? close({ error: { reason, message } }) : Promise.reject(error);
    },
  };
}
