import { mergeSides } from "@keyfold/db";
import { z } from "zod";
import { audit } from "../../core/audit/audit";
import type { Config } from "../../core/config";
import { invalidInput, KeyfoldError } from "../../core/errors/keyfold-error";
import { mergeTarget } from "../../core/merges/merge-audit";
import { acknowledged, ok } from "../../core/schemas/outputs";
import { parseTableName, writeTableName } from "../../core/tables/declaration";
import { customerProcedure } from "../../core/trpc/customer-procedures";
import { changeAsHolder, idInput } from "./merge-procedures";
import { requireAwaitingCodes, updateMerge } from "./merge-store";

/** The tables whose rows the primary's holder is asked about, each under the key of its `TablePlan`. */
export function askedTables(config: Config): { key: string; label: string }[] {
  return config.tables
    .filter(({ merge }) => merge === "ask")
    .map(({ table: written, userColumn, label }) => {
      const { schema, table } = parseTableName(written);
      return { key: `${writeTableName(schema, table)}.${userColumn}`, label };
    });
}

export const chooseRows = customerProcedure
  .input(z.object({ mergeId: idInput, choices: z.record(z.string().max(300), z.enum(mergeSides)) }))
  .output(acknowledged)
  .mutation(({ ctx, input: { mergeId, choices } }) =>
    changeAsHolder(ctx, mergeId, async (change, { merge }, side) => {
      if (side !== "primary") throw new KeyfoldError("primary_only");
      requireAwaitingCodes(merge, change.now);
      if (merge.primaryVerifiedAt)
        throw new KeyfoldError("code_used", {
          message: "The choices are fixed once you have entered your code.",
        });

      const keys = askedTables(change.config).map(({ key }) => key);
      if (Object.keys(choices).some((key) => !keys.includes(key)))
        throw invalidInput("choices", `may name only these tables: ${keys.join(", ") || "none"}`);
      await updateMerge(change, mergeId, { choices: { ...merge.choices, ...choices } });
      await audit(change, "merge.rows_chosen", mergeTarget(mergeId), { user: change.actor.id, choices });
      return ok;
    }),
  );
