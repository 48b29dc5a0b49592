import { KeyfoldError } from "../../base/errors/keyfold-error";
import type { Services } from "../../base/services";

export async function isAuthDisabled({ site, flags }: Services): Promise<boolean> {
  return site.authDisabled || (await flags.read()).auth_disabled;
}

export async function requireAuthEnabled(services: Services): Promise<void> {
  if (await isAuthDisabled(services)) throw new KeyfoldError("auth_disabled");
}
