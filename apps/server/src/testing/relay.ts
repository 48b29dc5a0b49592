import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/** Stands between Keyfold and a server on loopback, so that the way there can be broken. */
export class Relay {
  /** The address that it was opened for, by way of the relay. */
  url = "";
  private port = 0;
  private hanging = false;
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer({ noDelay: true }, (socket) => this.accept(socket));

  private constructor(private readonly target: { host: string; port: number }) {}

  static async open(url: string): Promise<Relay> {
    const address = new URL(url);
    const relay = new Relay({ host: address.hostname, port: Number(address.port || 5432) });
    await relay.mend();
    address.host = `127.0.0.1:${relay.port}`;
    relay.url = address.href;
    return relay;
  }

  /** Breaks every open connection. New ones work. */
  cut(): void {
    for (const socket of this.sockets) socket.destroy();
  }

  /** Breaks every open connection, and refuses new ones. */
  refuse(): void {
    this.server.close();
    this.cut();
  }

  /**
   * Keyfold's connections, open and new, are neither answered nor closed, even after `mend`. That is what it sees
   * when a machine vanishes. The far side is let go, as a successor would hold none of the old locks.
   */
  hang(): void {
    this.hanging = true;
    for (const socket of this.sockets) socket.emit("hang");
  }

  async mend(): Promise<void> {
    this.hanging = false;
    if (this.server.listening) return;
    await once(this.server.listen(this.port, "127.0.0.1"), "listening");
    this.port = (this.server.address() as AddressInfo).port;
  }

  /** Leads new connections to another port of the same host. */
  leadTo(port: number): Promise<void> {
    this.target.port = port;
    return this.mend();
  }

  private accept(near: Socket): void {
    this.sockets.add(near);
    near.on("error", () => {}).on("close", () => this.sockets.delete(near));
    if (this.hanging) return void near.resume();

    const far = connect({ ...this.target, noDelay: true }).on("error", () => {});
    const hangUp = (): void => void near.destroySoon();
    far.on("close", hangUp);
    near.on("close", () => far.destroy());
    near.pipe(far).pipe(near);
    near.once("hang", () => {
      near.unpipe(far).resume();
      far.off("close", hangUp).unpipe(near).destroy();
    });
  }
}
