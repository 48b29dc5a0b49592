import { z } from "zod";
import { audit } from "../../../records/audit/audit";
import { auditChainTarget } from "../../../records/audit-chain/seal-audit-log";
import {
  type ChainProblem,
  problemKinds,
  type Verification,
  verifyChain,
} from "../../../records/audit-chain/verify-chain";
import { type Actor, type Caller, commandLine, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { tryLock } from "../../../base/queries/locks";
import { parseInput } from "../../../base/schemas/inputs";
import { isoTime } from "../../../base/schemas/outputs";
import type { Services } from "../../../base/services";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";

const earlierHead = z
  .string()
  .trim()
  .toLowerCase()
  .regex(
    /^[1-9]\d{0,9}:[0-9a-f]{32}$/,
    "must be a head as it was logged: a number, a colon and 32 hex digits",
  )
  .optional();

const sentences: Record<ChainProblem["kind"], (id: number) => string> = {
  row_changed: (id) => `Row ${id} was changed.`,
  row_removed: (id) => `Row ${id} was removed.`,
  row_inserted: (id) => `Row ${id} was inserted.`,
  row_misdated: (id) => `Row ${id} was inserted with a false time.`,
  batch_changed: (id) => `Batch ${id} was changed or forged.`,
  batch_removed: (id) => `Batch ${id} was removed.`,
  batch_inserted: (id) => `Batch ${id} was inserted.`,
  head_missing: (id) =>
    `Batch ${id} is not the one that the earlier head names: the log was cut off or rewritten.`,
};

const verification = z.object({
  intact: z.boolean(),
  problems: z.array(z.object({ kind: z.enum(problemKinds), id: z.number(), message: z.string() })),
  problemCount: z.number(),
  sealedRows: z.number(),
  unsealedRows: z.number(),
  head: z.string().nullable(),
  sealedAt: isoTime.nullable(),
  earlierHead: z.enum(["found", "pruned", "missing"]).nullable(),
  longestWait: z.object({ rowId: z.number(), hours: z.number() }).nullable(),
});

export type AuditVerification = z.output<typeof verification>;

function readChain({ db, keyring, clock }: Services, head?: string): Promise<Verification> {
  return db.transaction(
    async (tx) => {
      // A long log holds a connection for minutes, and sign-in needs the others.
      if (!(await tryLock(tx, "verify-audit"))) throw new KeyfoldError("verification_running");
      return verifyChain(tx, keyring, clock.now(), head);
    },
    { isolationLevel: "repeatable read", accessMode: "read only" },
  );
}

async function verify(caller: Caller, actor: Actor, head?: string): Promise<z.input<typeof verification>> {
  const result = await readChain(caller, head);
  const { intact, problemCount, sealedRows } = result;
  await transact(caller, actor, (change) =>
    audit(change, "audit.verified", auditChainTarget, { intact, problemCount, sealedRows }),
  );
  const problems = result.problems.map(({ kind, id }) => ({ kind, id, message: sentences[kind](id) }));
  return { ...result, problems };
}

export const verifyAudit = operatorProcedure("audit:read")
  .input(z.object({ head: earlierHead }).prefault({}))
  .output(verification)
  .query(({ ctx, input }) => verify(ctx, ctx.actor, input.head));

export async function verifyAuditCommand(services: Services, head?: string): Promise<AuditVerification> {
  return verification.parse(await verify(services, commandLine, parseInput("head", earlierHead, head)));
}
