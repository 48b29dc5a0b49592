import { operatorRoles } from "@keyfold/db";
import { z } from "zod";
import { emailAddress } from "../../core/schemas/email";
import { operatorReason } from "../../core/schemas/operator-inputs";
import { displayName } from "../../core/schemas/text";

const role = z.enum(operatorRoles);

export const inviteInput = z.object({ email: emailAddress, role, displayName: displayName.optional() });
export const operatorInput = z.object({ operatorId: z.guid(), reason: operatorReason.optional() });
export const roleInput = operatorInput.extend({ role });

export type InviteInput = z.output<typeof inviteInput>;
export type OperatorInput = z.output<typeof operatorInput>;
export type RoleInput = z.output<typeof roleInput>;
