import { type Database, exportChunks, privacyRequests } from "@keyfold/db";
import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { requireUnrestricted } from "../../../identity/accounts/restriction";
import { audit, userTarget } from "../../../records/audit/audit";
import { transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { requireAuthEnabled } from "../../../identity/guards/kill-switch";
import { customerRealm } from "../../../base/realms";
import { createContext, type IncomingRequest } from "../../../base/request/context";
import type { Services } from "../../../base/services";
import { authenticate, requireListener } from "../../../identity/guards/authenticate";
import { exportsOf, exportStatus } from "./request-export";

interface ExportDownload {
  fileName: string;
  sizeBytes: number;
  content: AsyncIterable<Buffer>;
}

/** A query for each piece, so that a slow download holds no connection. */
async function* readChunks(db: Database, requestId: string, sizeBytes: number): AsyncGenerator<Buffer> {
  for (let position = 0, sent = 0; sent < sizeBytes; position++) {
    const [chunk] = await db
      .select({ data: exportChunks.data })
      .from(exportChunks)
      .where(and(eq(exportChunks.requestId, requestId), eq(exportChunks.position, position)));
    if (!chunk) throw new KeyfoldError("export_not_ready");
    sent += chunk.data.length;
    yield chunk.data;
  }
}

/** For the signed-in owner alone. To anyone else the export does not exist. */
export async function downloadExport(
  services: Services,
  incoming: IncomingRequest,
  exportId: string,
): Promise<ExportDownload> {
  const ctx = createContext(services, incoming);
  requireListener(ctx, customerRealm);
  await requireAuthEnabled(ctx);
  const session = await authenticate(ctx, customerRealm, "query");
  const userId = session.owner.id;
  if (!z.guid().safeParse(exportId).success) throw new KeyfoldError("not_found");

  return transact(ctx, { type: "customer", id: userId }, async (change) => {
    const [request] = await change.tx
      .select()
      .from(privacyRequests)
      .where(and(eq(privacyRequests.id, exportId), exportsOf(userId)));
    if (!request) throw new KeyfoldError("not_found");
    // A copy made before a recovery must not go to whoever made that recovery.
    requireUnrestricted(session, change.now);
    const { id, sizeBytes, createdAt } = request;
    if (exportStatus(request, change.now) !== "ready" || !sizeBytes)
      throw new KeyfoldError("export_not_ready");

    await audit(change, "export.downloaded", userTarget(userId), { requestId: id });
    return {
      fileName: `your-data-${createdAt.toISOString().slice(0, 10)}.zip`,
      sizeBytes,
      content: readChunks(ctx.db, id, sizeBytes),
    };
  });
}
