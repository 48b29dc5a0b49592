import type { OidcClient } from "@keyfold/db";

export const scopes = ["openid", "email", "profile", "groups", "offline_access"] as const;
export type Scope = (typeof scopes)[number];

export const isScope = (name: string): name is Scope => (scopes as readonly string[]).includes(name);

/** What a client gets of the scopes that it asked for. Unknown ones are ignored. */
export function grantedScopes({ offlineDays, selfRegistered }: OidcClient, asked = ""): Scope[] {
  const known = [...new Set(asked.split(" "))].filter(isScope);
  const granted = known.filter((scope) => scope !== "offline_access" || offlineDays !== null);
  if (granted.some((scope) => scope !== "offline_access")) return granted;
  // A plain OAuth 2 client often names no scope, and then reads the profile. A stranger's client gets only the id.
  return [...(selfRegistered ? (["openid"] as const) : (["email", "profile"] as const)), ...granted];
}
