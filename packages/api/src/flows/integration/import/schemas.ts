import { z } from "zod";

const text = z.string().optional();
const flag = z.boolean().optional();

/** Only the types are checked here, so that one bad value refuses its row and not its batch. Other keys are dropped. */
const offeredUser = z.object({
  email: z.string(),
  displayName: text,
  externalId: text,
  emailVerified: flag,
  suspended: flag,
  createdAt: text,
  /** Those that do not exist are created. */
  groups: z.array(z.string()).optional(),
  passkeys: z
    .array(
      z.object({
        /** Like the COSE public key and the user handle, in base64url. */
        id: z.string(),
        publicKey: z.string(),
        userHandle: text,
        counter: z.number().optional(),
        transports: z.array(z.string()).optional(),
        aaguid: text,
        label: text,
        backupEligible: flag,
        backedUp: flag,
        createdAt: text,
        lastUsedAt: text,
      }),
    )
    .optional(),
});

export const batchInput = z.object({
  users: z.array(offeredUser).min(1).max(500),
  /** Reports what would happen, and creates nobody. */
  dryRun: z.boolean().default(false),
  /** Mails an enrolment link, once, to each of these people who has never had a passkey. */
  sendLinks: z.boolean().default(false),
  /** Uses each `externalId`, which must be a UUID, as the account's id too. */
  keepIds: z.boolean().optional(),
});

const rowResult = z.object({
  outcome: z.enum(["created", "exists", "refused"]),
  userId: z.string().optional(),
  /** The row as it was understood, unless it could not be. */
  user: z
    .object({
      email: z.string(),
      displayName: z.string(),
      externalId: z.string().nullable(),
      emailVerified: z.boolean(),
      suspended: z.boolean(),
      createdAt: z.string().nullable(),
      passkeys: z.number(),
      groups: z.array(z.string()).optional(),
    })
    .optional(),
  /** For an account of an earlier import that never had a passkey: how many it gains. */
  passkeysAdded: z.number().optional(),
  problem: z.string().optional(),
  warnings: z.array(z.string()),
});

export const batchOutput = z.object({
  /** One for each of `users`, in order. */
  results: z.array(rowResult),
  links: z.number(),
  auditId: z.number(),
});

export type OfferedUser = z.output<typeof offeredUser>;
export type RowResult = z.output<typeof rowResult>;
