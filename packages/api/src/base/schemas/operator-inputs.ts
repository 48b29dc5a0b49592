import { z } from "zod";
import { lineOfText } from "./text";

/** Why an operator acts. It goes in the audit context as `reason`. */
export const operatorReason = lineOfText(500);

export const customerAction = z.object({ userId: z.guid(), reason: operatorReason });
export type CustomerAction = z.output<typeof customerAction>;
