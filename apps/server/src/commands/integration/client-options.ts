import { type clientCommands, KeyfoldError } from "@keyfold/api";
import type { Command } from "commander";

type Fields = Omit<Parameters<typeof clientCommands.update>[1], "id">;

/** `false` comes from an option's `--no-` form. */
export interface TypedOptions {
  redirectUri?: string[];
  postLogoutUri?: string[];
  backchannelLogoutUri?: string | false;
  requirePkce?: boolean;
  exactPort?: boolean;
  offlineDays?: string | false;
  claim?: string[] | false;
  audience?: string | false;
  grant?: string[] | false;
  groups?: string[] | false;
}

export const withClientOptions = (command: Command): Command =>
  command
    .option("--redirect-uri <urls...>", "where people are sent back with a code")
    .option("--post-logout-uri <urls...>", "where people may be sent after signing out")
    .option("--backchannel-logout-uri <url>", "where the app is told that a session has ended")
    .option("--require-pkce", "require PKCE even though the app has a secret")
    .option("--exact-port", "hold a public client to the port of its loopback address")
    .option("--offline-days <days>", "honour offline_access, for this many days from sign-in")
    .option("--claim <name=value...>", "add a fixed claim, such as role=authenticated")
    .option("--audience <uri>", "issue JWT access tokens for this API; they last until they expire")
    .option("--grant <grants...>", "also allow device_code or client_credentials")
    .option("--groups <names...>", "admit only the members of these groups");

export const withRemovals = (command: Command): Command =>
  command
    .option("--no-backchannel-logout-uri", "stop telling the app")
    .option("--no-require-pkce", "make PKCE optional for an app with a secret")
    .option("--no-exact-port", "accept any port on a public client's loopback address")
    .option("--no-offline-days", "ignore offline_access")
    .option("--no-claim", "remove the fixed claims")
    .option("--no-audience", "issue opaque access tokens")
    .option("--no-grant", "allow only the code flow")
    .option("--no-groups", "admit everyone");

function readClaim(pair: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
  if (name === undefined || value === undefined)
    throw new KeyfoldError("invalid_input", {
      message: "--claim must be name=value, such as role=authenticated",
    });
  return [name, value];
}

const orNull = <Value>(typed: Value | false): Value | null => (typed === false ? null : typed);

/** What was not typed stays undefined, and so unchanged. */
export function clientFields(typed: TypedOptions): Fields {
  const { offlineDays, claim, grant } = typed;
  return {
    redirectUris: typed.redirectUri,
    postLogoutRedirectUris: typed.postLogoutUri,
    backchannelLogoutUri: orNull(typed.backchannelLogoutUri),
    requirePkce: typed.requirePkce,
    exactPort: typed.exactPort,
    offlineDays: typeof offlineDays === "string" ? Number(offlineDays) : orNull(offlineDays),
    claims: claim === undefined ? undefined : Object.fromEntries((claim || []).map(readClaim)),
    audience: orNull(typed.audience),
    // The schema refuses any other.
    grants: (grant === false ? [] : grant) as Fields["grants"],
    groups: orNull(typed.groups),
  };
}
