import { type AuditValue, flags } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { audit } from "../../../records/audit/audit";
import { type Actor, transact } from "../../../base/change";
import { invalidInput } from "../../../base/errors/keyfold-error";
import { type Flags, flagsSchema } from "../../../base/config/flags";
import { takeLock } from "../../../base/queries/locks";
import type { Context } from "../../../base/request/context";
import { noInput } from "../../../base/schemas/inputs";
import { operatorReason } from "../../../base/schemas/operator-inputs";
import { audited } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { followKillSwitch } from "../../../identity/recovery/pause-clocks";

const flagName = flagsSchema.keyof();
const flagValue = z.union([z.boolean(), z.string(), z.array(z.string())]);
const flagInput = z.object({ name: flagName, reason: operatorReason.optional() });

function checkValue(name: keyof Flags, value: z.output<typeof flagValue>): Flags[keyof Flags] {
  const { data, error } = flagsSchema.shape[name].safeParse(value);
  if (!error) return Array.isArray(data) ? [...new Set(data)] : data;
  const [issue] = error.issues;
  const entry = typeof issue?.path[0] === "number" ? `entry ${issue.path[0] + 1} ` : "";
  throw invalidInput("value", `${entry}${issue?.message ?? "is not valid"}`);
}

/** The allow-list holds addresses, which the log never does. */
const forTheLog = (value: unknown): AuditValue =>
  Array.isArray(value) ? { entries: value.length } : (value as AuditValue);

/** With no value, the flag goes back to the config file's. */
async function changeFlag(
  ctx: Context & { actor: Actor },
  { name, reason }: z.output<typeof flagInput>,
  value?: Flags[keyof Flags],
): Promise<z.output<typeof audited>> {
  const auditId = await transact(ctx, ctx.actor, async (change) => {
    const { tx, now, config } = change;
    await takeLock(tx, `flag:${name}`);
    const [earlier] = await tx.delete(flags).where(eq(flags.name, name)).returning();
    if (value !== undefined) await tx.insert(flags).values({ name, value, updatedAt: now });
    if (name === "auth_disabled") await followKillSwitch(change);
    return audit(
      change,
      value === undefined ? "flag.reset" : "flag.set",
      { type: "flag", id: name },
      {
        from: forTheLog(earlier?.value ?? config.flags[name]),
        to: forTheLog(value ?? config.flags[name]),
        reason,
      },
    );
  });
  ctx.flags.forget();
  return { auditId };
}

export const listFlags = operatorProcedure("flags:manage")
  .input(noInput)
  .output(
    z.object({
      values: flagsSchema,
      /** Those set in the console. The others follow the config file. */
      overridden: z.array(z.string()),
      /** `AUTH_DISABLED` is set on this instance, and no flag can undo that. */
      authDisabledByEnvironment: z.boolean(),
    }),
  )
  .query(async ({ ctx: { db, config, site } }) => {
    const rows = (await db.select().from(flags)).filter(({ name }) => Object.hasOwn(config.flags, name));
    return {
      values: { ...config.flags, ...Object.fromEntries(rows.map(({ name, value }) => [name, value])) },
      overridden: rows.map(({ name }) => name),
      authDisabledByEnvironment: site.authDisabled,
    };
  });

export const setFlag = operatorProcedure("flags:manage")
  .input(flagInput.extend({ value: flagValue }))
  .output(audited)
  .mutation(({ ctx, input }) => changeFlag(ctx, input, checkValue(input.name, input.value)));

export const resetFlag = operatorProcedure("flags:manage")
  .input(flagInput)
  .output(audited)
  .mutation(({ ctx, input }) => changeFlag(ctx, input));
