import { FileError, type Remedy } from "./file-error";
import type { OpenFile } from "./formats/open-file";
import type { ColumnReport } from "./users/layout";
import type { User } from "./users/read-user";
import type { Place, Reading } from "./users/reading";

export interface SendOptions {
  dryRun?: boolean;
  sendLinks?: boolean;
  keepIds?: boolean;
}

interface Verdict {
  outcome: "created" | "exists" | "refused";
  userId?: string;
  user?: {
    email: string;
    displayName: string;
    externalId: string | null;
    emailVerified: boolean;
    suspended: boolean;
    createdAt: string | null;
    passkeys: number;
    groups?: string[];
  };
  /** The passkeys that an account of an earlier import gains. */
  passkeysAdded?: number;
  problem?: string;
  warnings: string[];
}

export type RowReport = Place & Verdict & { remedy?: Remedy };

export type SendBatch = (batch: {
  users: User[];
  dryRun: boolean;
  sendLinks: boolean;
  keepIds?: boolean;
}) => Promise<{ results: Verdict[]; links: number; auditId: number }>;

/** What is known of the source so far. */
interface SourceReport {
  format: OpenFile["format"] | "table";
  encoding: string;
  /** The name of the table, if that is the source. */
  table?: string;
  /** How each column was read. */
  columns: ColumnReport[];
  /** About the source as a whole, such as people in it who are left out. */
  warnings: string[];
}

export interface ImportSummary extends SourceReport {
  dryRun: boolean;
  created: number;
  exists: number;
  refused: number;
  /** Those of the new accounts. */
  passkeys: number;
  /** Those that accounts of an earlier import gain. */
  passkeysAdded: number;
  links: number;
  /** Rows that were accepted with a warning. */
  warned: number;
  /** New accounts with neither a passkey nor a verified address, whose owners cannot get in without a link. */
  shutOut: number;
  auditId?: number;
}

export interface ImportProgress {
  rows: RowReport[];
  /** From 0 to 1. */
  done: number;
  summary: ImportSummary;
}

interface Source {
  readings: AsyncIterable<Reading>;
  /** How much has been read, from 0 to 1. */
  done(): number;
  report(): SourceReport;
}

const mostRows = 500;
/** Within the 128 KiB that a request may have. */
const mostBytes = 120_000;

async function* inBatches(readings: AsyncIterable<Reading>): AsyncGenerator<Reading[]> {
  const encoder = new TextEncoder();
  let [batch, bytes]: [Reading[], number] = [[], 0];
  for await (const reading of readings) {
    const size = reading.user ? encoder.encode(JSON.stringify(reading.user)).length + 1 : 0;
    if (batch.length === mostRows || (bytes > 0 && bytes + size > mostBytes)) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    const { line, row } = reading;
    batch.push(size > mostBytes ? { line, row, problem: "is larger than 120 kB" } : reading);
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}

function count(summary: ImportSummary, { outcome, user, warnings, passkeysAdded = 0 }: RowReport): void {
  summary[outcome]++;
  summary.passkeysAdded += passkeysAdded;
  if (outcome !== "refused" && warnings.length > 0) summary.warned++;
  if (outcome !== "created" || !user) return;
  summary.passkeys += user.passkeys;
  if (user.passkeys === 0 && !user.emailVerified && !user.suspended) summary.shutOut++;
}

/** Hands a source's users to `send`, a batch at a time. To stop between batches, stop iterating. */
export async function* sendReadings(
  source: Source,
  { dryRun = false, sendLinks = false, keepIds }: SendOptions,
  send: SendBatch,
): AsyncGenerator<ImportProgress> {
  const counts = {
    created: 0,
    exists: 0,
    refused: 0,
    passkeys: 0,
    passkeysAdded: 0,
    links: 0,
    warned: 0,
    shutOut: 0,
  };
  const summary: ImportSummary = { ...source.report(), dryRun, ...counts };

  for await (const batch of inBatches(source.readings)) {
    const offered = batch.flatMap(({ user }) => user ?? []);
    const reply = offered.length > 0 ? await send({ users: offered, dryRun, sendLinks, keepIds }) : undefined;
    const verdicts = reply?.results.values();
    const rows = batch.map((reading): RowReport => {
      if (!reading.user) return { outcome: "refused", ...reading, warnings: [] };
      const verdict = verdicts?.next().value;
      if (!verdict) throw new Error("The reply lacks a row");
      const { line, row, warnings } = reading;
      return { line, row, ...verdict, warnings: [...warnings, ...verdict.warnings] };
    });
    for (const row of rows) count(summary, row);
    summary.links += reply?.links ?? 0;
    summary.auditId = reply?.auditId ?? summary.auditId;
    yield { rows, done: source.done(), summary: { ...summary, ...source.report() } };
  }
  if (summary.created + summary.exists + summary.refused > 0) return;
  const { table = "The file", warnings } = source.report();
  throw new FileError([`${table} holds no users.`, ...warnings].join(" "));
}
