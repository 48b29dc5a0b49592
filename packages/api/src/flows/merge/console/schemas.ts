import { userStatuses } from "@keyfold/db";
import { z } from "zod";
import { customerAction } from "../../../base/schemas/operator-inputs";
import { idInput } from "../merge-procedures";

export const mergeAction = z.object({ mergeId: idInput, reason: customerAction.shape.reason });

export const accountPair = z
  .object({ primaryUserId: idInput, secondaryUserId: idInput })
  .refine(({ primaryUserId, secondaryUserId }) => primaryUserId !== secondaryUserId, {
    path: ["secondaryUserId"],
    error: "must be another account than the primary",
  });

export const accountView = z.object({
  id: z.string(),
  email: z.string(),
  displayName: z.string(),
  status: z.enum(userStatuses),
});
