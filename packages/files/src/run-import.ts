import { FileError, type Remedy } from "./file-error";
import { type OpenFile, openFile } from "./formats/open-file";
import type { FileSource } from "./text/bytes";
import { type JoinOptions, type Place, type Reading, readUsers } from "./users/join-passkeys";
import type { User } from "./users/read-user";

export interface ImportOptions extends JoinOptions {
  /** Better Auth's `passkey` table, where it is a file of its own. */
  passkeys?: FileSource;
  encoding?: string;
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
  };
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

export interface ImportSummary {
  format: OpenFile["format"] | "table";
  encoding: string;
  /** The name of the table, if that is the source. */
  table?: string;
  dryRun: boolean;
  created: number;
  exists: number;
  refused: number;
  passkeys: number;
  links: number;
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
    batch.push(size > mostBytes ? { line: reading.line, problem: "is larger than 120 kB" } : reading);
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}

function count(summary: ImportSummary, { outcome, user }: RowReport): void {
  summary[outcome]++;
  if (outcome !== "created" || !user) return;
  summary.passkeys += user.passkeys;
  if (user.passkeys === 0 && !user.emailVerified && !user.suspended) summary.shutOut++;
}

interface Readings {
  readings: AsyncIterable<Reading>;
  /** How much of the source has been read, from 0 to 1. */
  done: () => number;
  source: Pick<ImportSummary, "format" | "encoding" | "table">;
}

export async function* sendReadings(
  { readings, done, source }: Readings,
  options: ImportOptions,
  send: SendBatch,
): AsyncGenerator<ImportProgress> {
  const { dryRun = false, sendLinks = false, keepIds } = options;
  const counts = { created: 0, exists: 0, refused: 0, passkeys: 0, links: 0, shutOut: 0 };
  const summary: ImportSummary = { ...source, dryRun, ...counts };

  for await (const batch of inBatches(readings)) {
    const offered = batch.flatMap(({ user }) => user ?? []);
    const reply = offered.length > 0 ? await send({ users: offered, dryRun, sendLinks, keepIds }) : undefined;
    const verdicts = reply?.results.values();
    const rows = batch.map((reading): RowReport => {
      if (!reading.user) return { outcome: "refused", ...reading, warnings: [] };
      const verdict = verdicts?.next().value;
      if (!verdict) throw new Error("The reply lacks a row");
      return {
        line: reading.line,
        row: reading.row,
        ...verdict,
        warnings: [...reading.warnings, ...verdict.warnings],
      };
    });
    for (const row of rows) count(summary, row);
    summary.links += reply?.links ?? 0;
    summary.auditId = reply?.auditId ?? summary.auditId;
    yield { rows, done: done(), summary: { ...summary } };
  }
  if (summary.created + summary.exists + summary.refused === 0)
    throw new FileError(`${source.table ?? "The file"} holds no users.`);
}

/** Reads a file and hands its users to `send`, a batch at a time. To stop between batches, stop iterating. */
export async function* runImport(
  file: FileSource,
  options: ImportOptions,
  send: SendBatch,
): AsyncGenerator<ImportProgress> {
  const users = await openFile(file, "user", options.encoding);
  const passkeys =
    options.passkeys &&
    (await openFile(options.passkeys, "passkey", options.encoding).catch((error: unknown) => {
      throw error instanceof FileError
        ? new FileError(`Passkey file: ${error.message}`, error.remedy)
        : error;
    }));
  let done = 0;
  const readings = readUsers(users, passkeys, options, (share) => (done = share));
  const source = { format: users.format, encoding: users.encoding };
  yield* sendReadings({ readings, done: () => done, source }, options, send);
}
