import type { Invitation } from "@keyfold/db";
import type { Config } from "../../../base/config/config";

/** The terms that the invited person has yet to accept, if any. */
export function termsOwed({ terms }: Config, { termsVersion }: Invitation): Config["terms"] {
  return terms?.version === termsVersion ? undefined : terms;
}
