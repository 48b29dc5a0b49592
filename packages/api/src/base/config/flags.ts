import { z } from "zod";
import { normalizeDomain, normalizeEmail } from "../schemas/email";

const allowlistEntry = z
  .string()
  .max(254)
  .transform((entry, context) => {
    const bare = entry.trim().replace(/^@/, "");
    const normal = bare.includes("@") ? normalizeEmail(bare) : normalizeDomain(bare);
    if (!normal) context.addIssue("must be an email address or a domain");
    return normal ?? z.NEVER;
  })
  .pipe(z.string());

export const signupModes = ["open", "allowlist", "invite", "closed"] as const;

export const flagsSchema = z.strictObject({
  signup: z.enum(signupModes).default("open"),
  signup_allowlist: z.array(allowlistEntry).max(2000).default([]),
  signup_already_enrolled_redirect: z.boolean().default(false),
  ghost_reset: z.boolean().default(true),
  auth_disabled: z.boolean().default(false),
});

export type Flags = z.output<typeof flagsSchema>;
