import { system, transact } from "../../../base/change";
import type { Services } from "../../../base/services";
import { raiseAlert } from "../../../records/alerts/raise-alert";

/** A spell in which Postgres took no writes has ended. `code` is the SQLSTATE that it refused them with. */
export async function reportRefusedWrites(
  services: Services,
  { code, seconds }: { code: string; seconds: number },
): Promise<void> {
  const cause = code === "53100" ? "disk full" : "read-only";
  await transact(services, system, (change) =>
    raiseAlert(change, "writes_refused", { type: "database", id: cause }, { cause, seconds }),
  );
}
