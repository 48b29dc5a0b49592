import { extraGrantTypes } from "@keyfold/db";
import { z } from "zod";
import { groupName } from "../../../../base/schemas/group-name";
import { operatorReason } from "../../../../base/schemas/operator-inputs";
import { audited, isoTime } from "../../../../base/schemas/outputs";
import { lineOfText } from "../../../../base/schemas/text";
import { findAddressFault } from "./addresses";
import { clientIdShape } from "./client-store";

/** Kept as they were typed, since a client's request must match one letter for letter. */
export const returnUris = z
  .array(lineOfText(1000))
  .max(20, "must list at most 20 addresses")
  .superRefine((addresses, context) => {
    // On the list rather than on its entry, so that a form can show it under the field.
    for (const [index, fault] of addresses.map(findAddressFault).entries())
      if (fault) context.addIssue({ code: "custom", message: `address ${index + 1} ${fault}` });
  });

/** Claims that the protocols define, or that say who a person is. One value for everyone would be a lie. */
const reservedClaims = new Set(
  `iss sub aud exp nbf iat jti azp nonce auth_time acr amr sid at_hash c_hash s_hash typ cnf act may_act events scope
  client_id active token_type username authorization_details sub_jwk _claim_names _claim_sources __proto__ constructor
  email email_verified name preferred_username locale updated_at external_id groups restricted_until`.split(
    /\s+/,
  ),
);

const fixedClaims = z.record(z.string(), lineOfText(200)).superRefine((claims, context) => {
  const refuse = (message: string): void => context.addIssue({ code: "custom", message });
  const names = Object.keys(claims);
  if (names.length > 20) refuse("must be at most 20");
  for (const name of names) {
    if (!/^[A-Za-z][\w:/.-]{0,99}$/.test(name))
      refuse("each name must begin with a letter, and hold only letters, digits and _ : / . -");
    else if (reservedClaims.has(name)) refuse(`${name} is set by Keyfold, and cannot be fixed`);
  }
});

const unique = <Item>(items: Item[]): Item[] => [...new Set(items)];
const days = "must be a whole number of days, from 1 to 3650";

const clientFields = z.object({
  name: lineOfText(100),
  redirectUris: returnUris,
  postLogoutRedirectUris: returnUris,
  backchannelLogoutUri: lineOfText(1000).nullable(),
  requirePkce: z.boolean(),
  exactPort: z.boolean(),
  offlineDays: z.int(days).min(1, days).max(3650, days).nullable(),
  claims: fixedClaims,
  audience: lineOfText(1000)
    .refine(
      (text) => URL.canParse(text) && /^[!-~]+$/.test(text) && !text.includes("#"),
      "must be an absolute URI with no #fragment, such as https://api.example.com",
    )
    .nullable(),
  grants: z.array(z.enum(extraGrantTypes, `must be ${extraGrantTypes.join(" or ")}`)).overwrite(unique),
  /** Null admits everyone, and an empty list nobody. */
  groups: z.array(groupName).max(100).overwrite(unique).nullable(),
});

const clientType = z.enum(["confidential", "public"]);

const isUuid = (text: string): boolean => z.guid().safeParse(text).success;
const idText = z
  .string()
  .regex(
    clientIdShape,
    "must be at most 100 letters, digits and . _ ~ -, beginning with a letter or a digit",
  );
const clientId = idText.overwrite((id) => (isUuid(id) ? id.toLowerCase() : id));

export const newClient = clientFields.partial().extend({
  id: idText
    .refine((id) => !isUuid(id) || id === id.toLowerCase(), "must be in lower case, if it is a uuid")
    .optional(),
  name: clientFields.shape.name,
  type: clientType.default("confidential"),
  redirectUris: returnUris.default([]),
  postLogoutRedirectUris: returnUris.default([]),
});
export const clientChanges = clientFields.partial().extend({ id: clientId });
export const clientAction = z.object({ id: clientId, reason: operatorReason.optional() });

export const clientView = z.object({
  id: z.string(),
  name: z.string(),
  type: clientType,
  redirectUris: z.array(z.string()),
  postLogoutRedirectUris: z.array(z.string()),
  backchannelLogoutUri: z.string().nullable(),
  requirePkce: z.boolean(),
  exactPort: z.boolean(),
  offlineDays: z.number().nullable(),
  claims: z.record(z.string(), z.string()),
  audience: z.string().nullable(),
  grants: z.array(z.enum(extraGrantTypes)),
  groups: z.array(z.string()).nullable(),
  selfRegistered: z.boolean(),
  createdAt: isoTime,
});

export const credentials = audited.extend({
  issuer: z.string(),
  id: z.string(),
  secret: z.string().nullable(),
});

export type ClientView = z.output<typeof clientView>;
export type ClientCredentials = z.output<typeof credentials>;
