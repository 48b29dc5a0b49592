import { createPasskey } from "../passkeys/create-passkey";
import { mutate } from "./procedures";
import { endAutofill } from "./sign-in";

export interface Profile {
  email: string;
  displayName: string;
  /** Records that the person accepted the configured terms. Set it only if your form showed them. */
  acceptTerms?: boolean;
}

export type SignUpResult =
  | { status: "needs_email_verification"; needsEmailVerification: true; userId: string }
  /** Only where the flag `signup_already_enrolled_redirect` is on. No passkey was made. */
  | { status: "already_enrolled"; needsEmailVerification: false };

export async function signUpAt(
  origin: string,
  { email, displayName, acceptTerms }: Profile,
): Promise<SignUpResult> {
  const begun = await mutate(origin, "auth.register.options", { email, displayName, acceptTerms });
  if (begun.errorCode === "email_already_enrolled")
    return { status: "already_enrolled", needsEmailVerification: false };

  endAutofill();
  const created = await createPasskey(
    {
      begin: () => Promise.resolve(begun),
      finish: (input) => mutate(origin, "auth.register.verify", { ...input, idempotent: true }),
    },
    `sign-up ${email} ${displayName}`,
  );
  return { status: "needs_email_verification", ...created };
}
