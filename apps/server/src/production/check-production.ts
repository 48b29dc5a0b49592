import type { Installation } from "../installation";
import type { Settings } from "../settings/settings";
import { checkDatabase } from "./check-database";
import { checkEmail, checkWorker } from "./check-delivery";
import { checkOrigins, checkProxies, checkRpId, checkSecret } from "./check-settings";
import type { Verdict } from "./verdict";

/** Whether this installation is fit to face the internet. It sends one email. */
export async function checkProduction(
  settings: Settings,
  installation: Installation,
  emailTo?: string,
): Promise<Verdict[]> {
  const { services } = installation;
  const [origins, database, worker, email] = await Promise.all([
    checkOrigins(settings),
    checkDatabase(installation),
    checkWorker(services),
    checkEmail(services, settings, emailTo),
  ]);
  return [
    origins,
    checkRpId(settings),
    checkProxies(settings),
    checkSecret(settings),
    database,
    worker,
    email,
  ].flat();
}
