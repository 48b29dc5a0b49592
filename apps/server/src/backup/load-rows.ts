import { PassThrough } from "node:stream";
import { pipeline } from "node:stream/promises";
import { readBackupFile } from "./backup-file";
import { damaged } from "./frames";
import { cannotRestore } from "./make-objects";
import { copyTarget, type Destination } from "./manifest";
import type { Session } from "./session";
import type { VerifiedBackup } from "./verify-backup";

interface Copy {
  write(rows: Buffer): Promise<void>;
  finish(): Promise<number>;
  abandon(): Promise<unknown>;
}

async function beginCopy(session: Session, table: Destination): Promise<Copy> {
  const fail = (error: unknown): never => {
    throw cannotRestore(`table ${table.name}`, error);
  };
  const target = await session
    .unsafe(`copy ${copyTarget({ ...table, name: table.into ?? table.name })} from stdin`)
    .writable()
    .catch(fail);
  const source = new PassThrough();
  const done = pipeline(source, target).catch(fail);
  let interrupt = (): void => {};
  const ended = done.catch(() => interrupt());
  return {
    async write(rows) {
      if (!source.destroyed && !source.write(rows))
        await new Promise<void>((resolve) => source.once("drain", (interrupt = resolve)));
      if (source.destroyed) await done;
    },
    async finish() {
      source.end();
      await done;
      // The driver sets this once the copy has ended, but does not declare it.
      return (target as typeof target & { count: number }).count;
    },
    abandon() {
      source.destroy();
      return ended;
    },
  };
}

/** Reads the file a second time, into these of its tables. Returns how many rows that was. */
export async function loadRows(
  session: Session,
  backup: VerifiedBackup,
  tables: Destination[],
): Promise<number> {
  const state: { copy?: Copy; rows: number } = { rows: 0 };
  const finishTable = async (): Promise<void> => void (state.rows += (await state.copy?.finish()) ?? 0);
  try {
    const seal = await readBackupFile(backup, async ({ tag, payload }) => {
      if (tag === "rows") await state.copy?.write(payload);
      if (tag !== "table") return;
      await finishTable();
      const table = tables.find(({ name }) => name === payload.toString());
      state.copy = table && (await beginCopy(session, table));
    });
    if (seal.sha256 !== backup.sha256) throw damaged("changed while it was being read");
    await finishTable();
    return state.rows;
  } finally {
    await state.copy?.abandon();
  }
}
