import { z } from "zod";

export const oidcSettings = z.strictObject({
  /** The lifetime of an access token and of an ID token. */
  tokenMinutes: z.int().positive().max(1440).default(15),
  keyRotationDays: z.number().min(1).max(3650).default(90),
  /** Lets any client register itself, as MCP clients do. */
  registration: z.boolean().default(false),
});
