import { createServer, type RequestListener, type Server } from "node:http";
import type { Binding } from "../settings/settings";
import { errorCode, StartupError } from "../startup-error";

interface Port {
  /** Requests that arrive before this is called wait for it. */
  serve(handler: RequestListener): void;
  close(): Promise<void>;
}

const closeGraceMs = 5000;

/** Browsers also send the cookies of a parent domain, which can pass Node's 16 KiB. */
const maxHeaderSize = 128 * 1024;

/**
 * Takes the port before anything slow has started, so that a taken one is reported at once. "localhost" means both
 * loopback addresses, whatever this machine's resolver says: browsers try ::1 first, and other clients 127.0.0.1.
 */
export async function bind(binding: Binding): Promise<Port> {
  let waiting: Parameters<RequestListener>[] = [];
  let handle: RequestListener = (...exchange) => void waiting.push(exchange);
  const servers: Server[] = [];
  const close = async (): Promise<void> => void (await Promise.all(servers.map(closeServer)));

  for (const host of binding.host === "localhost" ? ["127.0.0.1", "::1"] : [binding.host]) {
    // Idle connections outlast a load balancer's usual 60 s, so that it is the one to close them.
    const server = createServer(
      { keepAliveTimeout: 72_000, requestTimeout: 30_000, maxHeaderSize },
      (...exchange) => handle(...exchange),
    );
    try {
      await new Promise<void>((resolve, reject) =>
        server.once("error", reject).listen(binding.port, host, resolve),
      );
      servers.push(server);
    } catch (error) {
      const hasNoIpv6 = servers.length > 0 && errorCode(error) !== "EADDRINUSE";
      if (hasNoIpv6) break;
      await close();
      throw new StartupError(describeFailure(binding, errorCode(error)));
    }
  }

  return {
    close,
    serve(handler) {
      handle = handler;
      for (const exchange of waiting) handler(...exchange);
      waiting = [];
    },
  };
}

function closeServer(server: Server): Promise<void> {
  // A connection that was busy at first stays open once its reply is sent, so idle ones are swept repeatedly.
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => server.closeAllConnections(), closeGraceMs);
  return new Promise((resolve) =>
    server.close(() => {
      clearInterval(sweep);
      clearTimeout(deadline);
      resolve();
    }),
  );
}

function describeFailure({ host, port, names }: Binding, code: string | undefined): string {
  if (code === "EADDRINUSE")
    return `Port ${port} is already in use. Stop what is using it, or set ${names.port} to another.`;
  if (code === "EACCES")
    return `This user may not listen on port ${port}. Set ${names.port} to one above 1023.`;
  return `${names.host} should be an address of this machine, but nothing can listen on "${host}" (${code}).`;
}
