import {
  type Declaration,
  type DeclarationInput,
  declarationSchema,
} from "@keyfold/host-data/map/declaration";

function own(table: string, label: string, rest: Partial<DeclarationInput> = {}): Declaration {
  const usual = { userColumn: "user_id", merge: "stay", erase: "delete", disposable: true };
  return declarationSchema.parse({ table: `keyfold.${table}`, label, ...usual, ...rest });
}

/** What a merge says of the other account or of the operator's work is not this person's data. */
const mergeInternals = ["initiated_by", "failure", "interrupted_by"];

/** Keyfold's own tables that refer to an account. One that is missing here counts as undeclared, as a host's would. */
export const ownTables: Declaration[] = [
  own("passkeys", "Passkeys", {
    merge: "move",
    disposable: false,
    export: { omit: ["id", "public_key", "user_handle"] },
  }),
  own("removed_passkeys", "Dormant and other removed passkeys", {
    export: { omit: ["id", "public_key", "user_handle", "audit_position"] },
  }),
  own("pending_recoveries", "Pending recovery", { export: { omit: ["id", "public_key", "user_handle"] } }),
  own("recovery_holds", "Waiting period for recovery"),
  own("email_changes", "Former and reserved email addresses", {
    export: { omit: ["passkeys", "audit_position"] },
  }),
  own("disputes", "Disputes", { export: { omit: ["passkey", "claimed_user_id", "signed_in_position"] } }),
  own("sessions", "Sessions", { export: { omit: ["token_hash", "passkey_id"] } }),
  own("oidc_grants", "Apps that stay signed in", { export: { omit: ["passkey_id"] } }),
  own("group_members", "Groups", { merge: "move" }),
  own("breach_customers", "Data breaches that affected you", { export: { omit: ["mail_id"] } }),
  own("import_links", "Enrolment links from an import", { export: false }),
  own("lockouts", "Failed sign-ins", { export: { omit: ["passkey_id"] } }),
  // An operator or a stranger may have asked for a link, so its network and browser may be theirs.
  own("tokens", "Links sent by mail", {
    export: { omit: ["hash", "code_hash", "ip_prefix", "user_agent", "watch_id"] },
  }),
  own("invitations", "Invitations", { export: { omit: ["invited_by", "reset_token_id"] } }),
  own("privacy_requests", "Privacy requests", {
    erase: "detach",
    export: { omit: ["filed_by", "attempts", "next_attempt_at", "last_error", "percent_done", "unmapped"] },
  }),
  own("mails", "Mail", { export: { omit: ["facts"] } }),
  own("terms_acceptances", "Terms that you accepted"),
  own("merge_requests", "Your request for a merge"),
  own("merge_journal", "Rows that a merge moved or set aside", { export: false }),
  own("merges", "Merges into this account", {
    userColumn: "primary_user_id",
    export: { omit: ["secondary_user_id", ...mergeInternals] },
  }),
  own("merges", "Merges into another account", {
    userColumn: "secondary_user_id",
    export: { omit: ["primary_user_id", ...mergeInternals] },
  }),
  own("merge_parties", "Merge codes", { export: { omit: ["code_hash", "passkeys"] } }),
];
