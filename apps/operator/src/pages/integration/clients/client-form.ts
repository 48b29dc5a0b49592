import type { Inputs, Outputs } from "../../../api";

export type Client = Outputs["operator"]["clients"]["list"]["items"][number];
type Fields = Omit<Inputs["operator"]["clients"]["create"], "id" | "type">;

/** A client as its form holds it, where a list is text with one entry a line. */
export interface ClientForm {
  text: Record<
    | "id"
    | "name"
    | "redirectUris"
    | "postLogoutRedirectUris"
    | "backchannelLogoutUri"
    | "offlineDays"
    | "audience"
    | "claims"
    | "groups",
    string
  >;
  ticks: Record<
    "isPublic" | "requirePkce" | "exactPort" | "device_code" | "client_credentials" | "onlyGroups",
    boolean
  >;
}

export function formOf(client?: Client): ClientForm {
  const isPublic = client?.type === "public";
  return {
    text: {
      id: "",
      name: client?.name ?? "",
      redirectUris: client?.redirectUris.join("\n") ?? "",
      postLogoutRedirectUris: client?.postLogoutRedirectUris.join("\n") ?? "",
      backchannelLogoutUri: client?.backchannelLogoutUri ?? "",
      offlineDays: String(client?.offlineDays ?? ""),
      audience: client?.audience ?? "",
      claims: Object.entries(client?.claims ?? {})
        .map((pair) => pair.join("="))
        .join("\n"),
      groups: client?.groups?.join(" ") ?? "",
    },
    ticks: {
      isPublic,
      requirePkce: client?.requirePkce ?? false,
      exactPort: client?.exactPort ?? false,
      device_code: client?.grants.includes("device_code") ?? false,
      client_credentials: client?.grants.includes("client_credentials") ?? false,
      onlyGroups: Boolean(client?.groups),
    },
  };
}

export const lines = (text: string): string[] => text.split("\n").flatMap((line) => line.trim() || []);

export const claimLine = /^([^=]+?)\s*=\s*(.+)$/;

function readClaim(line: string): [string, string] {
  const [, name = line, value = ""] = claimLine.exec(line) ?? [];
  return [name, value];
}

/** An option that the form does not show for this kind of client is left out. */
export function fieldsOf({ text, ticks }: ClientForm): Fields {
  const { isPublic } = ticks;
  return {
    name: text.name,
    redirectUris: lines(text.redirectUris),
    postLogoutRedirectUris: lines(text.postLogoutRedirectUris),
    backchannelLogoutUri: text.backchannelLogoutUri.trim() || null,
    ...(isPublic ? { exactPort: ticks.exactPort } : { requirePkce: ticks.requirePkce }),
    offlineDays: text.offlineDays.trim() ? Number(text.offlineDays) || 0 : null,
    audience: text.audience.trim() || null,
    claims: Object.fromEntries(lines(text.claims).map(readClaim)),
    grants: [
      ...(ticks.device_code ? (["device_code"] as const) : []),
      ...(ticks.client_credentials && !isPublic ? (["client_credentials"] as const) : []),
    ],
    groups: ticks.onlyGroups ? text.groups.split(/[\s,]+/).filter(Boolean) : null,
  };
}
