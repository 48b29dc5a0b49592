import { languageOf } from "../../core/languages/choose-language";
import { describePrivacy, privacyNotice } from "../../core/retention/privacy-notice";
import { noInput } from "../../core/schemas/inputs";
import { visitorProcedure } from "../../core/trpc/customer-procedures";

/** Open to anyone, since a person may want to know before signing up, or after closing their account. */
export const getRetention = visitorProcedure
  .input(noInput)
  .output(privacyNotice)
  .query(({ ctx }) => describePrivacy(ctx.config, languageOf(ctx)));
