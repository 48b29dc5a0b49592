import { EventEmitter } from "node:events";
import type postgres from "postgres";
import { databaseFailure, refusesWrites } from "../failures";

const probeEveryMs = 1000;

/** On a full disk, a write still succeeds where a page has room. A new table needs a page of its own. */
const writeAPage = "create temp table keyfold_write_probe on commit drop as select 1";

/**
 * Notices that Postgres answers but takes no writes, and when it takes them again. Meanwhile it keeps replacing the
 * pool's connections: they may lead to a former primary, or remember a setting that has since been changed back.
 */
export class WriteWatch extends EventEmitter<{
  refused: [code: string];
  back: [code: string, seconds: number];
}> {
  /** The first is the one that it asks with. It rests once there is none. */
  readonly pools = new Set<postgres.Sql>();
  private spell: { code: string; since: number } | undefined;

  /** To be told of any failure of a statement that was allowed to write. */
  note(error: unknown): void {
    if (refusesWrites(error)) this.begin(databaseFailure(error)?.code ?? "");
  }

  /** Asks Postgres too, since nothing may have tried to write yet. Throws when it cannot be reached. */
  async takesWrites(): Promise<boolean> {
    if (this.spell) return false;
    if (await this.isReadOnly()) this.begin("25006");
    return !this.spell;
  }

  private async isReadOnly(): Promise<boolean> {
    const [client] = this.pools;
    const rows = await client?.unsafe("select where current_setting('transaction_read_only') = 'on'");
    return rows?.length === 1;
  }

  private replaceConnections(): void {
    for (const client of this.pools) void client.close();
  }

  private begin(code: string): void {
    if (this.spell) return;
    this.spell = { code, since: performance.now() };
    this.emit("refused", code);
    this.probeLater();
  }

  private probeLater(): void {
    this.replaceConnections();
    setTimeout(() => void this.probe(), probeEveryMs).unref();
  }

  private async probe(): Promise<void> {
    const [client] = this.pools;
    if (!client) return;
    const wrote = await client.unsafe(writeAPage).then(
      () => true,
      // Postgres checks the privilege to make temporary tables only once it is willing to write.
      (error: unknown) => databaseFailure(error)?.code === "42501",
    );
    if (!wrote || !this.spell) return this.probeLater();
    const { code, since } = this.spell;
    this.replaceConnections();
    this.spell = undefined;
    this.emit("back", code, Math.round((performance.now() - since) / 1000));
  }
}
