import { sessionSettings } from "@keyfold/db";
import { customerRealm } from "../../base/realms";
import { cookieNameAt } from "../../base/request/cookies";
import type { Services } from "../../base/services";
import { sessionHours } from "./session-token";

/** For guards that check sessions in Postgres. Only a server calls it: a command may run with other settings. */
export async function storeSessionSettings({ db, config, site }: Services): Promise<void> {
  const { idle, max } = sessionHours(config, customerRealm);
  const settings = {
    cookieName: cookieNameAt(site.customer, customerRealm.cookie),
    idleHours: idle,
    maxHours: max,
    authDisabled: site.authDisabled,
    authDisabledDefault: config.flags.auth_disabled,
  };
  await db
    .insert(sessionSettings)
    .values(settings)
    .onConflictDoUpdate({ target: sessionSettings.id, set: settings });
}
