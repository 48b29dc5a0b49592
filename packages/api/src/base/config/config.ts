import { languages } from "@keyfold/db";
import { z } from "zod";
import { embedSettings, nativeAppSettings } from "./embed";
import { flagsSchema } from "./flags";
import { appOrigin, forwardAuthSettings } from "./forward-auth";
import { mergeSettingsSchema } from "./merge";
import { oidcSettings } from "./oidc";
import { privacyNoticeSchema, retentionSchema } from "./retention";
import { emailAddress } from "../schemas/email";
import { lineOfText } from "../schemas/text";
import { hostSettingsSchema } from "@keyfold/host-data/map/host-settings";
import { webhookSettings } from "./webhooks";
import { recoverySettings } from "./recovery";

const amount = (fallback: number) => z.number().positive().max(1_000_000).default(fallback);
const count = (fallback: number) => z.int().positive().max(1_000_000_000).default(fallback);
const rate = (calls: number, perMinutes: number) =>
  z.strictObject({ calls: count(calls), perMinutes: amount(perMinutes) }).prefault({});

const webAddress = z.url({ protocol: /^https?$/, error: "must be an address that starts with https://" });

export const configSchema = z.strictObject({
  appName: lineOfText(60).default("Keyfold"),
  /** Where the account pages lead back to, when they know of no other app. */
  appUrl: webAddress.optional(),
  /** What to call the apps of `forwardAuth.origins` and `embed.origins`. */
  appNames: z.record(appOrigin, lineOfText(60)).default({}),
  supportUrl: z
    .url({ protocol: /^(https?|mailto)$/, error: "must be an address that starts with https:// or mailto:" })
    .optional(),
  privacyUrl: webAddress.optional(),
  branding: z
    .strictObject({
      /** The path of an image file. */
      logo: z.string().min(1).optional(),
      accent: z
        .string()
        .regex(/^#[0-9a-f]{6}$/i, "must be a colour such as #4f46e5")
        .default("#4f46e5"),
    })
    .prefault({}),
  /** That of mail to someone whose own is not known. */
  defaultLanguage: z.enum(languages).default("en"),
  /** What a person accepts by signing up or by accepting an invitation. A new version is asked of those who have yet to enrol. */
  terms: z.strictObject({ url: webAddress, version: lineOfText(100) }).optional(),
  lifetimes: z
    .strictObject({
      challengeSeconds: amount(300),
      sessionIdleHours: amount(12),
      sessionMaxHours: amount(24),
      /** By default the customers' values, but at most 12 and 24. */
      operatorSessionIdleHours: z.number().positive().max(1_000_000).optional(),
      operatorSessionMaxHours: z.number().positive().max(1_000_000).optional(),
      stepUpMinutes: amount(5),
      apiTokenMinutes: amount(15),
      linkMinutes: amount(15),
      operatorLinkMinutes: amount(30),
      invitationHours: amount(72),
      restrictionHours: amount(72),
    })
    .prefault({}),
  limits: z
    .strictObject({
      passkeysPerAccount: count(50),
      exportsPerDay: count(5),
      lockout: z
        .strictObject({ failures: count(5), withinMinutes: amount(15), lockMinutes: amount(15) })
        .prefault({}),
      perClient: rate(300, 15),
      perAddressAndClient: rate(10, 60),
      perAddress: rate(30, 60),
      signUpReplyMs: z.int().min(0).max(5000).default(100),
      alerts: z
        .strictObject({
          tokenAttempts: count(5),
          liveTokensPerAccount: count(5),
          liveTokensPerNetwork: count(50),
        })
        .prefault({}),
    })
    .prefault({}),
  recovery: recoverySettings.prefault({}),
  oidc: oidcSettings.prefault({}),
  merge: mergeSettingsSchema.prefault({}),
  retention: retentionSchema.prefault({}),
  privacy: privacyNoticeSchema.prefault({}),
  /** Who is paged about a breach. With nobody here, the superadmins are. */
  onCall: z.array(emailAddress).max(50).default([]),
  webhooks: webhookSettings.prefault({}),
  forwardAuth: forwardAuthSettings.prefault({}),
  embed: embedSettings.prefault({}),
  nativeApps: nativeAppSettings.prefault({}),
  /** Each flag's value until it is set in the console. */
  flags: flagsSchema.prefault({}),
  ...hostSettingsSchema.shape,
});

export type Config = z.output<typeof configSchema>;
export type ConfigInput = z.input<typeof configSchema>;

export function defineConfig(config: ConfigInput): ConfigInput {
  return config;
}
