import { sealAuditLog } from "../../core/audit/chain/seal-audit-log";
import type { Job } from "../../core/jobs";

export const sealAudit: Job = { name: "seal-audit", schedule: "* * * * *", run: sealAuditLog };
