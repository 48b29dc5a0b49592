import { audit, type Target } from "../records/audit/audit";
import { sealAuditLog } from "../records/audit-chain/seal-audit-log";
import { type Actor, system, transact } from "../base/change";
import { minuteMs } from "../base/durations";
import { verifyAuditCommand } from "../flows/oversight/audit-chain/verify-audit";
import type { World } from "./world";

/** A test's hold on its world's audit log, as the product and as someone who can write to the database. */
export class Chain {
  constructor(private readonly world: World) {}

  write(context = {}, target: Target | null = null, actor: Actor = system): Promise<number> {
    return transact(this.world.services, actor, (change) => audit(change, "test.event", target, context));
  }

  /** Writes and seals one batch a minute on, and returns its rows' ids. */
  async batchOf(size: number): Promise<number[]> {
    this.world.advance(minuteMs);
    const ids = [];
    while (ids.length < size) ids.push(await this.write({ position: ids.length }));
    await this.seal();
    return ids;
  }

  seal(): Promise<void> {
    return sealAuditLog(this.world.services);
  }

  verify(head?: string) {
    return verifyAuditCommand(this.world.services, head);
  }

  async problems(head?: string): Promise<string[]> {
    return (await this.verify(head)).problems.map(({ kind, id }) => `${kind} ${id}`);
  }

  /** Runs statements past the append-only trigger. */
  async tamper(statements: string): Promise<void> {
    await this.world.db.$client.begin((sql) =>
      sql.unsafe(`set local keyfold.audit_maintenance = on; set local search_path = keyfold; ${statements}`),
    );
  }

  /** An empty log, and a server that remembers none of the last one. */
  async reset(): Promise<void> {
    await this
      .tamper(`delete from audit_log; delete from audit_batches; delete from audit_anchor; delete from alerts;
      alter table audit_log alter id restart`);
    this.world.services = await this.world.anotherInstance();
  }
}
