import { languages } from "@keyfold/db";
import { z } from "zod";
import { isAuthDisabled } from "../../../identity/guards/kill-switch";
import { signupModes } from "../../../base/config/flags";
import { noInput } from "../../../base/schemas/inputs";
import { baseProcedure } from "../../../identity/guards/base";

/** What a page needs before anyone has signed in. */
export const getInfo = baseProcedure
  .input(noInput)
  .output(
    z.object({
      name: z.string(),
      accent: z.string(),
      logoUrl: z.string().nullable(),
      rpId: z.string(),
      signup: z.enum(signupModes),
      authDisabled: z.boolean(),
      localInbox: z.boolean(),
      maxPasskeys: z.number(),
      defaultLanguage: z.enum(languages),
      supportUrl: z.string().nullable(),
      privacyUrl: z.string().nullable(),
      termsUrl: z.string().nullable(),
    }),
  )
  .query(async ({ ctx }) => ({
    name: ctx.config.appName,
    accent: ctx.config.branding.accent,
    logoUrl: ctx.config.branding.logo ? "/branding/logo" : null,
    rpId: ctx.site[ctx.request.listener].rpId,
    signup: (await ctx.flags.read()).signup,
    authDisabled: await isAuthDisabled(ctx),
    localInbox: ctx.site.localInbox,
    maxPasskeys: ctx.config.limits.passkeysPerAccount,
    defaultLanguage: ctx.config.defaultLanguage,
    supportUrl: ctx.config.supportUrl ?? null,
    privacyUrl: ctx.config.privacyUrl ?? null,
    termsUrl: ctx.config.terms?.url ?? null,
  }));
