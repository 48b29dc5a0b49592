import { setTimeout as delay } from "node:timers/promises";
import postgres, { type Sql } from "postgres";
import type { Resources } from "../../apps/server/src/resources";
import { OwnPostgres } from "../../apps/server/src/testing/own-postgres";
import { Relay } from "../../apps/server/src/testing/relay";
import { createDatabase } from "../support/database";
import { eventually } from "./patience";

/** A durable Postgres behind addresses that stay the same through a failover, as a provider's do. */
export class DrillDatabase {
  private readonly first: OwnPostgres;

  private constructor(
    public primary: OwnPostgres,
    /** Keyfold's way there, which faults break. */
    readonly relay: Relay,
    /** The drill's own, which only a failover breaks. */
    private readonly ownRelay: Relay,
    private readonly resources: Resources,
  ) {
    this.first = primary;
  }

  static async start(resources: Resources): Promise<DrillDatabase> {
    const primary = await OwnPostgres.start({ fsync: "on" });
    resources.add(() => primary.close());
    const { url } = await createDatabase(primary.url);
    const relays = await Promise.all([Relay.open(url), Relay.open(url)]);
    resources.add(() => relays.forEach((relay) => relay.refuse()));
    return new DrillDatabase(primary, ...relays, resources);
  }

  connect(max: number): Sql {
    const sql = postgres(this.ownRelay.url, {
      max,
      backoff: () => 0.1,
      onnotice: false,
      connection: { application_name: "drill" },
    });
    this.resources.add(() => sql.end({ timeout: 1 }));
    return sql;
  }

  /** After a kill. The first tries may find the old processes still holding their memory. */
  async restart(): Promise<void> {
    if (!(await eventually(() => this.primary.start().then(() => true), 60_000, 200)))
      throw new Error("Postgres did not restart.");
  }

  /**
   * Kills the primary and leads both addresses to its standby, which is still to be promoted. The standby is synchronous,
   * since otherwise Postgres itself would lose the last commits.
   */
  async failOver(): Promise<void> {
    const old = this.primary;
    const standby = await old.addStandby();
    this.resources.add(() => standby.close());
    await old.set("synchronous_standby_names", "*");
    while ((await old.query("select from pg_stat_replication where sync_state = 'sync'")).length === 0)
      await delay(50);
    await delay(500);
    // Once this commit is answered, the standby has every earlier one.
    await old.query("comment on database postgres is 'failing over'");

    const relays = [this.relay, this.ownRelay];
    for (const relay of relays) relay.refuse();
    await old.kill();
    this.primary = standby;
    for (const relay of relays) await relay.leadTo(standby.port);
    // The first one's folder holds the programs.
    if (old !== this.first) await old.close();
  }
}
