import { languageOf } from "../../../base/languages/choose-language";
import { describePrivacy, privacyNotice } from "./privacy-notice";
import { noInput } from "../../../base/schemas/inputs";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";

/** Open to anyone, since a person may want to know before signing up, or after closing their account. */
export const getRetention = visitorProcedure
  .input(noInput)
  .output(privacyNotice)
  .query(({ ctx }) => describePrivacy(ctx.config, languageOf(ctx)));
