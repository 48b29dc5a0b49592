import { operatorRoles } from "@keyfold/db";
import { z } from "zod";
import { emailAddress } from "../../../base/schemas/email";
import { operatorReason } from "../../../base/schemas/operator-inputs";
import { displayName } from "../../../base/schemas/text";

const role = z.enum(operatorRoles);

export const inviteInput = z.object({ email: emailAddress, role, displayName: displayName.optional() });
export const operatorInput = z.object({ operatorId: z.guid(), reason: operatorReason.optional() });
export const roleInput = operatorInput.extend({ role });

export type InviteInput = z.output<typeof inviteInput>;
export type OperatorInput = z.output<typeof operatorInput>;
export type RoleInput = z.output<typeof roleInput>;
