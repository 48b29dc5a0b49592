import { open, rm } from "node:fs/promises";
import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { audit, userTarget } from "../../../records/audit/audit";
import { commandLine, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import type { CustomerAction } from "../../../base/schemas/operator-inputs";
import type { Services } from "../../../base/services";
import { writeArchive } from "./write-archive";

/**
 * For an owner who cannot sign in, such as a suspended one, whose right of access stands. It is a command and no
 * procedure: whoever runs commands can read the database anyway, and an operator cannot.
 */
export async function exportToFile(
  services: Services,
  { userId, reason }: CustomerAction,
  path: string,
): Promise<{ path: string; sizeBytes: number; auditId: number }> {
  const file = await open(path, "wx", 0o600);
  try {
    const auditId = await transact(services, commandLine, async (change) => {
      const { status } = await lockExistingUser(change, userId);
      // A merged account's rows are exported with the account that absorbed it.
      if (status === "merged" || status === "erased") throw new KeyfoldError("account_not_open");
      return audit(change, "export.written", userTarget(userId), { reason });
    });
    await writeArchive(services, userId, (chunk) => file.appendFile(chunk));
    return { path, sizeBytes: (await file.stat()).size, auditId };
  } catch (error) {
    await rm(path);
    throw error;
  } finally {
    await file.close();
  }
}
