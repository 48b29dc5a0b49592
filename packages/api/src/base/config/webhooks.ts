import { z } from "zod";
import { network } from "../network/permitted-address";

export const webhookSettings = z.strictObject({
  /** Private addresses and ranges that receivers may have. These may also be called over plain http. */
  allowedNetworks: z.array(network).default([]),
  timeoutSeconds: z.number().positive().max(20).default(10),
  retryDays: z.number().positive().max(30).default(5),
  logDays: z.number().positive().max(365).default(30),
});
