import { sealAuditLog } from "../../../records/audit-chain/seal-audit-log";
import type { Job } from "../../../base/jobs";

export const sealAudit: Job = { name: "seal-audit", schedule: "* * * * *", run: sealAuditLog };
