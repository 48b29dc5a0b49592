import { z } from "zod";
import { externalId } from "../../../identity/lifecycle/create-account";
import { providerName } from "../../../identity/passkeys/provider-name";
import { judge } from "../../../identity/passkeys/webauthn/checks";
import { importPublicKey } from "../../../identity/passkeys/webauthn/import-public-key";
import { emailAddress, nameFromAddress } from "../../../base/schemas/email";
import { groupName } from "../../../base/schemas/group-name";
import { displayName, passkeyLabel } from "../../../base/schemas/text";
import { attestationResponse, credentialId } from "../../../base/schemas/webauthn";
import type { OfferedUser } from "./schemas";

const noAaguid = "00000000-0000-0000-0000-000000000000";
const counterRange = "must be a whole number from 0 to 4294967295";

const instant = z.iso
  .datetime({ offset: true, error: "must be an ISO 8601 time" })
  .transform((time) => new Date(time))
  .refine((time) => time.getTime() >= 0 && time.getUTCFullYear() < 3000, "must be between 1970 and 2999");

const passkey = z
  .object({
    id: credentialId,
    publicKey: z.base64url("must be base64url").transform((key) => Buffer.from(key, "base64url")),
    userHandle: z
      .string()
      .regex(/^[\w-]{2,86}$/, "must be 1 to 64 bytes in base64url")
      .optional(),
    counter: z
      .int(counterRange)
      .min(0, counterRange)
      .max(2 ** 32 - 1, counterRange)
      .default(0),
    // These three only decorate a passkey, and are not worth refusing its owner for.
    transports: attestationResponse.shape.response.shape.transports.catch(null),
    aaguid: z.guid().toLowerCase().catch(noAaguid),
    label: passkeyLabel.optional().catch(undefined),
    backupEligible: z.boolean().default(false),
    backedUp: z.boolean().default(false),
    createdAt: instant.optional(),
    lastUsedAt: instant.optional(),
  })
  .transform((key) => ({ ...key, label: key.label ?? providerName(key.aaguid)?.slice(0, 100) ?? "Passkey" }));

const person = z
  .object({
    email: emailAddress,
    displayName: displayName.optional(),
    externalId: externalId.optional(),
    emailVerified: z.boolean().default(false),
    suspended: z.boolean().default(false),
    createdAt: instant.optional(),
    passkeys: z.array(passkey).default([]),
    groups: z
      .array(groupName)
      .max(100, "must be at most 100")
      .overwrite((names) => [...new Set(names)])
      .optional(),
  })
  .transform((user) => ({
    ...user,
    displayName: user.displayName ?? nameFromAddress(user.email),
  }));

export type Person = z.output<typeof person>;

/** A row on its way through a batch. Each step may settle its outcome, and later steps leave it be. */
export interface Row {
  person?: Person;
  outcome?: "exists" | "refused";
  userId?: string;
  /** The id that its account is to have, if not a new one. */
  keptId?: string;
  /** The passkeys that an account of an earlier import is to gain. */
  additions?: Person["passkeys"];
  problem?: string;
  warnings: string[];
}

export type OpenRow = Row & { person: Person };

export const isOpen = (row: Row): row is OpenRow => row.person !== undefined && !row.outcome;

/** Deep enough for the steps of a batch, which replace a person's passkeys and add warnings. */
export function copyRow(row: Row): Row {
  return Object.assign({}, row, { person: row.person && { ...row.person }, warnings: [...row.warnings] });
}

export function refuse(row: Row, problem: string): void {
  Object.assign(row, { outcome: "refused", problem, userId: undefined });
}

function describeIssue({ path, message }: z.core.$ZodIssue): string {
  const [field, index, part] = path.map(String);
  return `${field === "passkeys" ? `passkey ${Number(index) + 1}, ${part}` : field}: ${message}`;
}

/** A damaged passkey refuses the whole row: it can be fixed and imported again, but not added to an account that has another. */
export async function checkRow(offered: OfferedUser, mostPasskeys: number): Promise<Row> {
  const refused = (problem: string): Row => ({ outcome: "refused", problem, warnings: [] });
  const { data, error } = person.safeParse(offered);
  if (!data) return refused(error.issues.slice(0, 5).map(describeIssue).join("; "));
  if (data.passkeys.length > mostPasskeys) return refused(`passkeys: must be at most ${mostPasskeys}`);

  const [passkeys, warnings]: [Person["passkeys"], string[]] = [[], []];
  for (const [at, key] of data.passkeys.entries()) {
    const verdict = await judge(async () => ({ key: importPublicKey(key.publicKey) }));
    if (verdict.accepted) passkeys.push(key);
    else if (verdict.problem === "unsupported_algorithm")
      warnings.push(`passkey ${at + 1} is left out: its algorithm or key size is not supported`);
    else return refused(`passkey ${at + 1}, publicKey: is not a COSE public key`);
  }
  return { person: { ...data, passkeys }, warnings };
}
