import { EventEmitter } from "node:events";
import type { Socket } from "node:net";
import postgres from "postgres";
import { openClient } from "../server/open-client";

export interface Patience {
  /** How long the pool may wait, with not a byte on any connection, before Postgres is probed. */
  quietMs: number;
  /** How long the probe may then take. */
  probeMs: number;
}

/** Time is counted in ticks, so that a pause of this process is not taken for one of Postgres. */
const ticksWhenQuiet = 4;

/**
 * A database that vanishes without closing its connections leaves each query waiting for as long as TCP takes to
 * notice, about 15 minutes. A limit on queries would also end a long merge or export, so this tells the two apart
 * with a probe on a new connection. If that is not answered either, it breaks the pool's connections, and refuses
 * new ones at once until a probe is answered.
 */
export class SilenceWatch extends EventEmitter<{ silent: []; back: [] }> {
  readonly pools = new Set<postgres.Sql>();
  private readonly sockets = new Set<Socket>();
  private readonly timer: NodeJS.Timeout;
  private bytesHeard = 0;
  private quietTicks = 0;
  private isSilent = false;
  private probe: { client: postgres.Sql; ticksLeft: number } | undefined;
  private readonly probeTicks: number;

  constructor(
    private readonly url: string,
    { quietMs, probeMs }: Patience,
  ) {
    super();
    const tickMs = quietMs / ticksWhenQuiet;
    this.probeTicks = Math.ceil(probeMs / tickMs);
    this.timer = setInterval(() => this.tick(), tickMs).unref();
  }

  /** To be shown each of the pool's sockets as it is opened. */
  readonly watch = (socket: Socket): void => {
    if (this.isSilent) throw silence();
    this.sockets.add(socket);
    socket.once("close", () => this.sockets.delete(socket));
  };

  stop(): void {
    clearInterval(this.timer);
    this.endProbe();
  }

  private isWaiting(): boolean {
    return [...this.pools].some(
      ({ stats }) => stats.connections - stats.idle + stats.opening + stats.waiting > 0,
    );
  }

  private tick(): void {
    const bytesHeard = [...this.sockets].reduce((sum, socket) => sum + socket.bytesRead, 0);
    const isQuiet = this.isSilent || (bytesHeard <= this.bytesHeard && this.isWaiting());
    this.bytesHeard = bytesHeard;
    this.quietTicks = isQuiet ? this.quietTicks + 1 : 0;

    if (!isQuiet) this.endProbe();
    else if (this.probe && --this.probe.ticksLeft <= 0) this.declareSilent();
    else if (!this.probe && this.quietTicks >= ticksWhenQuiet) this.startProbe();
  }

  private startProbe(): void {
    const client = openClient(this.url, {
      max: 1,
      fetch_types: false,
      backoff: () => 0.1,
      connect_timeout: 30,
    });
    this.probe = { client, ticksLeft: this.probeTicks };
    const conclude = (isAnswered: boolean): void => {
      if (this.probe?.client !== client) return;
      if (!isAnswered) return this.declareSilent();
      this.endProbe();
      this.quietTicks = 0;
      if (this.isSilent) this.emit("back");
      this.isSilent = false;
    };
    // A refusal by Postgres itself, such as for want of a free connection, is an answer too.
    client`select`.simple().then(
      () => conclude(true),
      (error: unknown) => conclude(error instanceof postgres.PostgresError),
    );
  }

  private endProbe(): void {
    void this.probe?.client.end({ timeout: 0 });
    this.probe = undefined;
  }

  private declareSilent(): void {
    this.endProbe();
    if (this.isSilent) return;
    this.isSilent = true;
    for (const socket of this.sockets) socket.destroy(silence());
    this.emit("silent");
  }
}

const silence = (): Error => Object.assign(new Error("Postgres does not answer"), { code: "ETIMEDOUT" });
