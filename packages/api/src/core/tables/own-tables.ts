import { type Declaration, type DeclarationInput, declarationSchema } from "./declaration";

function own(table: string, label: string, rest: Partial<DeclarationInput> = {}): Declaration {
  const usual = { userColumn: "user_id", merge: "stay", erase: "delete", disposable: true };
  return declarationSchema.parse({ table: `keyfold.${table}`, label, ...usual, ...rest });
}

/** Keyfold's own tables that refer to an account. One that is missing here counts as undeclared, as a host's would. */
export const ownTables: Declaration[] = [
  own("passkeys", "Passkeys", {
    merge: "move",
    disposable: false,
    export: { omit: ["public_key", "user_handle"] },
  }),
  own("sessions", "Sessions", { export: { omit: ["token_hash"] } }),
  own("lockouts", "Failed sign-ins"),
  own("tokens", "Links sent by mail", { export: { omit: ["hash", "code_hash"] } }),
  own("invitations", "Invitations", { export: { omit: ["invited_by", "reset_token_id"] } }),
  own("mails", "Mail", { export: { omit: ["facts"] } }),
];
