import { type Language, languages } from "@keyfold/db";
import { z } from "zod";
import { after, dayMs, minuteMs } from "../../../base/durations";
import { durationInWords } from "../../../base/languages/format";
import type { Context } from "../../../base/request/context";
import type { Services } from "../../../base/services";
import { router } from "../../../identity/guards/base";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { isForCustomers, mailKinds } from "../../../records/mail/letters";
import { writeMail } from "./compose-mail";

const language = z.enum(languages).default("en");

/** One set of made-up facts serves every kind. The link and the code lead nowhere. */
function writeSample(services: Services, kind: string, wanted: Language): ReturnType<typeof writeMail> {
  const time = after(services.clock.now(), 3 * dayMs).toISOString();
  const facts = {
    ...{ restrictedUntil: time, expiresAt: time, purgeAt: time, until: time, deadline: time },
    ...{ label: "MacBook", other: "s•••@example.com", survives: true, how: "cancelled", role: "support" },
    ...{ kind: "possible_clone", action: "breach.notified", data: ["names", "email_addresses"] },
    ...{
      message: "[Your message]",
      consequences: "[The likely consequences]",
      measures: "[What you have done]",
    },
    contact: "privacy@example.com",
  };
  const written = isForCustomers(kind) ? wanted : "en";
  const enclosed = {
    link: `${services.site.customer.origins[0]}/#example`,
    linkLifetime: durationInWords(services.config.lifetimes.linkMinutes * minuteMs, written),
    code: "ABCD-EFGH",
  };
  return writeMail(services, { kind, facts, language: written }, enclosed);
}

const preview = z.object({
  kind: z.string(),
  forCustomers: z.boolean(),
  subject: z.string(),
  text: z.string(),
});

export const listMailPreviews = operatorProcedure("overview:read")
  .input(z.object({ language }).prefault({}))
  .output(z.object({ items: z.array(preview) }))
  .query(({ ctx, input }) => ({
    items: mailKinds.map((kind) => ({
      kind,
      forCustomers: isForCustomers(kind),
      ...writeSample(ctx, kind, input.language),
    })),
  }));

const pageInput = z.object({ kind: z.enum(mailKinds), language });

// An email's inline styles need a page with a policy of its own. This is a procedure to share the guards.
const pages = router({
  mail: {
    preview: operatorProcedure("overview:read")
      .input(pageInput)
      .query(({ ctx, input }) =>
        writeSample(ctx, input.kind, input.language)
          .html.replaceAll(/<a href="[^"]*"/g, "<a")
          // An operator's browser may not reach the customers' origin.
          .replace(`src="${ctx.site.customer.origins[0]}/`, 'src="/'),
      ),
  },
});

/** A sample email as HTML, with no live link. `query` is the request's query string, unchecked. */
export function previewMail(ctx: Context, query: unknown): Promise<string> {
  return pages.createCaller(ctx).mail.preview(query as z.input<typeof pageInput>);
}
