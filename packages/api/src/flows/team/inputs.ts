import { operatorRoles } from "@keyfold/db";
import { z } from "zod";
import { emailAddress } from "../../core/schemas/email";
import { displayName, linesOfText } from "../../core/schemas/text";

const role = z.enum(operatorRoles);

export const inviteInput = z.object({ email: emailAddress, role, displayName: displayName.optional() });
export const operatorInput = z.object({ operatorId: z.guid(), reason: linesOfText(500).optional() });
export const roleInput = operatorInput.extend({ role });

export type InviteInput = z.output<typeof inviteInput>;
export type OperatorInput = z.output<typeof operatorInput>;
export type RoleInput = z.output<typeof roleInput>;
