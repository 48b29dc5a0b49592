import { existsSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { useWorld, withFailingAudit } from "../../../testing";
import { addShell } from "../../../testing/support";
import { exportToFile } from "./export-to-file";

const world = useWorld();

test("writes a suspended account's export to a new, private file, and only with its audit row", async () => {
  const folder = mkdtempSync(join(tmpdir(), "keyfold-export-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "data.zip");
  const { id: userId, email } = await addShell(world, { status: "suspended" });
  const write = () => exportToFile(world.services, { userId, reason: "Signed letter" }, path);

  await expect(withFailingAudit(world.db, write)).rejects.toThrow("audit_log");
  expect(existsSync(path)).toBe(false);

  const { sizeBytes, auditId } = await write();
  await expect(write()).rejects.toThrow("EEXIST");
  expect([statSync(path).size, statSync(path).mode & 0o777]).toEqual([sizeBytes, 0o600]);
  expect(Buffer.from(unzipSync(readFileSync(path))["profile.json"]).toString()).toContain(email);
  expect(await world.auditRows({ action: "export.written", targetId: userId })).toMatchObject([
    { id: auditId, actorType: "cli", context: { reason: "Signed letter" } },
  ]);
});
