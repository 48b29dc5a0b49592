import { raiseAlert } from "./raise-alert";
import { system, transact } from "../../base/change";
import { describeError } from "../../base/errors/describe-error";
import { explainFailure } from "../../base/errors/job-failure";
import type { Services } from "../../base/services";

/** Data has stayed past its time. `subject` names the period or the table. */
export async function reportRetentionFailure(
  services: Services,
  subject: string,
  error: unknown,
): Promise<void> {
  services.log.error({ subject, error: describeError(error) }, "retention not applied");
  await transact(services, system, (change) =>
    raiseAlert(
      change,
      "retention_failed",
      { type: "retention", id: subject },
      { cause: explainFailure(error) },
    ),
  );
}
