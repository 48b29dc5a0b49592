import { type MergeSide, mergeSides } from "@keyfold/db";
import { z } from "zod";
import { audit } from "../../../records/audit/audit";
import type { Config } from "../../../base/config/config";
import { invalidInput, KeyfoldError } from "../../../base/errors/keyfold-error";
import { mergeTarget } from "../../../identity/merges/merge-audit";
import { acknowledged, ok } from "../../../base/schemas/outputs";
import { nameDeclarations, parseTableName, writeTableName } from "@keyfold/host-data/map/declaration";
import { customerProcedure } from "../../../identity/guards/customer-procedures";
import { changeAsHolder, idInput } from "../merge-procedures";
import { requireAwaitingCodes, updateMerge } from "../merge-store";

function fullName(written: string): string {
  const { schema, table } = parseTableName(written);
  return writeTableName(schema, table);
}

/** The tables whose rows the primary's holder is asked about, each under the key of its `TablePlan`. */
export function askedTables(config: Config): { key: string; table: string; label: string }[] {
  return nameDeclarations(config.tables)
    .filter(({ merge }) => merge === "ask")
    .map(({ key, name, label }) => ({ key, table: name, label }));
}

/** A caller may give a key from `merge.list`, or a table's name, which stands for each of its declarations. */
function byPlanKey(config: Config, given: Record<string, MergeSide>): Record<string, MergeSide> {
  const asked = askedTables(config);
  const entries = Object.entries(given).flatMap(([name, side]) => {
    const named = asked.filter(({ key, table }) => key === name || table === fullName(name));
    if (named.length > 0) return named.map(({ key }) => [key, side] as const);
    const keys = asked.map(({ key }) => key).join(", ");
    throw invalidInput("choices", `may name only these tables: ${keys || "none"}`);
  });
  return Object.fromEntries(entries);
}

export const chooseRows = customerProcedure
  .input(z.object({ mergeId: idInput, choices: z.record(z.string().max(300), z.enum(mergeSides)) }))
  .output(acknowledged)
  .mutation(({ ctx, input: { mergeId, choices: given } }) =>
    changeAsHolder(ctx, mergeId, async (change, { merge }, side) => {
      if (side !== "primary") throw new KeyfoldError("primary_only");
      requireAwaitingCodes(merge, change.now);
      if (merge.primaryVerifiedAt)
        throw new KeyfoldError("code_used", {
          message: "The choices are fixed once you have entered your code.",
        });

      const choices = byPlanKey(change.config, given);
      await updateMerge(change, mergeId, { choices: { ...merge.choices, ...choices } });
      await audit(change, "merge.rows_chosen", mergeTarget(mergeId), { user: change.actor.id, choices });
      return ok;
    }),
  );
