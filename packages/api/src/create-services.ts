import { createFlagStore } from "./base/flag-store";
import { openKeyring } from "./base/keys/open-keyring";
import type { Dependencies, Services } from "./base/services";
import { withHostApps } from "./flows/integration/host-apps/trusted-origins";
import { pinRelyingParties } from "./identity/passkeys/pin-relying-parties";
import { settleClocks } from "./identity/recovery/pause-clocks";

/** Throws a `SetupError` when the settings do not fit the database, which must be migrated. */
export async function createServices({ secrets, ...dependencies }: Dependencies): Promise<Services> {
  const { db, clock, config } = dependencies;
  const site = withHostApps(dependencies.site, config);
  const keyring = await openKeyring(db, secrets);
  await pinRelyingParties(db, site);
  const services = { ...dependencies, site, keyring, flags: createFlagStore(db, clock, config.flags) };
  await settleClocks(services);
  return services;
}
