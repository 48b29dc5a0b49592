import { z } from "zod";

/** Safe in a header, a claim and a comma-separated list. */
export const groupName = z
  .string()
  .regex(/^[a-z0-9_-]{1,64}$/, "must be 1 to 64 lower-case letters, digits, _ and -");
