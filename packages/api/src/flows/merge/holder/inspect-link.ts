import { z } from "zod";
import { linkToken } from "../../../base/schemas/text";
import { linkKinds, presentLink } from "../merge-links";
import { linkProcedure } from "../merge-procedures";
import { sideOf } from "../merge-store";
import { factsFor } from "../tell-holders";

/** Tells a link's page what its mail said. It changes nothing, and is a POST only to keep the token out of URLs. */
export const inspectLink = linkProcedure
  .input(z.object({ kind: z.enum(linkKinds), token: linkToken }))
  .output(
    z.object({
      otherAddress: z.string(),
      survives: z.boolean(),
      until: z.iso.datetime(),
      confirmed: z.boolean(),
      /** Set on the link to an address that the account did not have at the merge, which cannot confirm. */
      onlyBlocks: z.boolean(),
    }),
  )
  .mutation(async ({ ctx, input: { kind, token } }) => {
    const { party, onlyBlocks, ...loaded } = await presentLink(ctx, kind, token);
    const { other, survives, until } = factsFor(loaded, sideOf(loaded.merge, party.userId));
    const confirmed = !onlyBlocks && party.reversalConfirmedAt !== null;
    return { otherAddress: other, survives, until, confirmed, onlyBlocks };
  });
