import { z } from "zod";
import { operatorReason } from "../../../../base/schemas/operator-inputs";
import { audited, isoTime } from "../../../../base/schemas/outputs";
import { lineOfText } from "../../../../base/schemas/text";

const loopback = /^((.+\.)?localhost|127\.0\.0\.1|\[::1\])$/;

function findFault(text: string): string | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:\/\/[^/]/.test(text)) return "must be a URL that begins with https://";
  if (url.protocol === "http:" && !loopback.test(url.hostname))
    return "must use https, unless it is on localhost";
  if (url.username || url.password) return "must not hold a user name or a password";
  if (text.includes("#")) return "must not have a #fragment";
  if (text.includes("*")) return "must be exact, without a wildcard";
  if (/[^!-~]|\\/.test(text)) return `must be written as a browser sends it: ${url.href}`;
  return undefined;
}

/** Kept as they were typed, since a client's request must match one letter for letter. */
const returnUris = z
  .array(lineOfText(1000))
  .max(20, "must list at most 20 addresses")
  .superRefine((addresses, context) => {
    // On the list rather than on its entry, so that a form can show it under the field.
    for (const [index, fault] of addresses.map(findFault).entries())
      if (fault) context.addIssue({ code: "custom", message: `address ${index + 1} ${fault}` });
  });

const clientFields = z.object({
  name: lineOfText(100),
  redirectUris: returnUris.min(1, "must list at least one address"),
  postLogoutRedirectUris: returnUris,
  backchannelLogoutUri: lineOfText(1000).nullable(),
});

const clientType = z.enum(["confidential", "public"]);

export const newClient = clientFields.extend({
  type: clientType.default("confidential"),
  postLogoutRedirectUris: returnUris.default([]),
  backchannelLogoutUri: clientFields.shape.backchannelLogoutUri.default(null),
});
export const clientChanges = clientFields.partial().extend({ id: z.guid() });
export const clientAction = z.object({ id: z.guid(), reason: operatorReason.optional() });

export const clientView = z.object({
  id: z.string(),
  name: z.string(),
  type: clientType,
  redirectUris: z.array(z.string()),
  postLogoutRedirectUris: z.array(z.string()),
  backchannelLogoutUri: z.string().nullable(),
  createdAt: isoTime,
});

export const credentials = audited.extend({
  issuer: z.string(),
  id: z.string(),
  secret: z.string().nullable(),
});

export type ClientView = z.output<typeof clientView>;
export type ClientCredentials = z.output<typeof credentials>;
