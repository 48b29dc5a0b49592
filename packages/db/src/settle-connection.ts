import { databaseFailure } from "./failures";
import { findPinning, type Pinning } from "./pool/pinned-settings";
import { parseDatabaseUrl, withQuery } from "./server/database-url";
import { openClient } from "./server/open-client";
import { readTlsPolicy } from "./server/tls-policy";

/** pg_hba.conf has no rule for the connection, or the handshake failed. */
const isAboutTls = (error: unknown): boolean => /^(28000$|ERR_SSL_)/.test(databaseFailure(error)?.code ?? "");

async function failureOf(url: string): Promise<unknown> {
  const client = openClient(url, { max: 1, fetch_types: false });
  try {
    return void (await client`select`.simple());
  } catch (error) {
    return error;
  } finally {
    await client.end({ timeout: 1 });
  }
}

/**
 * Under `sslmode=prefer` or `allow`, libpq tries again in the clear when a server offers TLS and then refuses it. This
 * finds that out once, and gives the URL to use from then on. A URL that requires TLS is never changed.
 */
async function settleTls(url: string): Promise<string> {
  if (readTlsPolicy(parseDatabaseUrl(url))?.required !== false) return url;
  const failure = await failureOf(url);
  if (failure === undefined) return url;
  const inTheClear = withQuery(url, "sslmode=disable");
  if (isAboutTls(failure) && (await failureOf(inTheClear)) === undefined) return inTheClear;
  throw failure;
}

/** Adds to a URL what can be learnt only by connecting: whether TLS is usable, and whether a pooler is in the way. */
export async function settleConnection(given: string): Promise<{ url: string; pinning: Pinning }> {
  const url = await settleTls(given);
  const pinning = await findPinning(url);
  // Some poolers follow named statements, and `prepare=true` says so. With the others they fail only under load.
  const isUndecided = pinning !== "session" && !parseDatabaseUrl(url).keywords.has("prepare");
  return { url: isUndecided ? withQuery(url, "prepare=false") : url, pinning };
}
