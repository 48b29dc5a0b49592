import { z } from "zod";

export const recoverySettings = z.strictObject({
  /** How long every recovery waits before it takes effect. A customer may choose longer for their own account. */
  holdHours: z.number().min(0).max(8760).default(0),
});
