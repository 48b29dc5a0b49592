import { type ErrorData, KeyfoldError } from "../errors/keyfold-error";

interface Refusal {
  error?: { message: string; data?: ErrorData };
}

function unreachable(origin: string, cause: unknown): KeyfoldError {
  // A browser tells a script nothing of a CORS refusal, so the two causes look alike.
  const page = globalThis.location?.origin ?? origin;
  const hint = page === origin ? "" : ` If it is running, list ${page} under embed.origins in its config.`;
  return new KeyfoldError(`Keyfold at ${origin} could not be reached.${hint}`, { reason: "offline" }, cause);
}

/** A request with Keyfold's cookies: a POST if it has a body. It uses no tRPC client, which would weigh on every host app. */
export async function send<Reply>(origin: string, path: string, body?: string): Promise<Reply> {
  let reply: Response;
  let content: Reply & Refusal;
  try {
    reply = await fetch(origin + path, {
      credentials: "include",
      ...(body !== undefined && { method: "POST", body, headers: { "content-type": "application/json" } }),
    });
    content = (await reply.json()) as Reply & Refusal;
  } catch (cause) {
    throw unreachable(origin, cause);
  }
  if (reply.ok) return content;
  const { error } = content;
  throw error?.data ? new KeyfoldError(error.message, error.data) : unreachable(origin, reply.status);
}
