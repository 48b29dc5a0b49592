import { setTimeout as delay } from "node:timers/promises";
import { clusterUrl, prepareCluster } from "./cluster";
import { acquireLease } from "./lease";
import { locateFolder } from "./locate-folder";
import { stopPostmasterNow } from "./postmaster";

export interface EmbeddedPostgresOptions {
  dataDir: string;
  durable?: boolean;
  /** The folder of another build's programs, in place of those from npm. */
  binDir?: string;
  /** Where root's database goes when the data folder is out of the unprivileged account's reach. */
  stateDir?: string;
  onEvent?: (event: "lost" | "restored" | "restart_failed", detail?: string) => void;
}

export interface EmbeddedPostgres {
  url: string;
  folder: string;
  /** Lets go of the database, which stops unless another Keyfold process still uses it. */
  stop(): Promise<void>;
  /** Stops it whoever uses it, without yielding, for a process that is already exiting. */
  stopNow(): void;
}

/** Starts or joins the data folder's Postgres, and restarts it at the same address whenever it dies. */
export async function startEmbeddedPostgres(options: EmbeddedPostgresOptions): Promise<EmbeddedPostgres> {
  const cluster = await prepareCluster(
    locateFolder(options.dataDir, options.stateDir),
    options.durable ?? true,
    options.binDir,
  );
  let lease = await acquireLease(cluster);
  const { port } = lease;
  let stopped: Promise<void> | undefined;
  let restarting = Promise.resolve();

  function watch(): void {
    void lease.ended.then(() => {
      if (!stopped) restarting = restart();
    });
  }

  async function restart(): Promise<void> {
    options.onEvent?.("lost");
    while (!stopped) {
      try {
        lease = await acquireLease(cluster, port);
        options.onEvent?.("restored");
        return watch();
      } catch (error) {
        options.onEvent?.("restart_failed", (error as Error).message);
        await delay(1000);
      }
    }
  }

  watch();
  return {
    url: clusterUrl(cluster, port),
    folder: cluster.folder,
    stop: () => (stopped ??= restarting.then(() => lease.release())),
    stopNow() {
      stopped ??= Promise.resolve();
      stopPostmasterNow(cluster);
    },
  };
}
