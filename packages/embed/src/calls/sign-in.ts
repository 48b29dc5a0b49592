import {
  type Assertion,
  type AssertionCeremony,
  provePasskey,
  submitAssertion,
} from "../passkeys/ceremonies";
import { offerAutofill } from "../passkeys/offer-autofill";
import { promptError } from "../passkeys/prompt-error";
import { mutate } from "./procedures";

export interface SignInOptions {
  /** Waits for a passkey to be picked in a field with `autocomplete="username webauthn"`, and opens no prompt. */
  autofill?: boolean;
  /** Ends the wait for autofill. */
  signal?: AbortSignal;
  /** Called when a passkey has been picked from autofill, before Keyfold checks it. */
  onPick?: () => void;
  /** Asks the browser to lead with the QR code for a passkey on a phone. */
  prefersPhone?: boolean;
}

let cancelAutofill: (() => void) | undefined;

/** A browser runs one passkey request at a time, and autofill's would renew itself over an open prompt. */
export function endAutofill(): void {
  cancelAutofill?.();
}

function awaitPick(begin: AssertionCeremony["begin"], signal: AbortSignal | undefined): Promise<Assertion> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) return reject(promptError("cancelled"));
    const stop = offerAutofill(begin, resolve);
    cancelAutofill = () => {
      stop();
      reject(promptError("cancelled"));
    };
    signal?.addEventListener("abort", cancelAutofill, { once: true });
  });
}

export async function signInAt(
  origin: string,
  { autofill, signal, onPick, prefersPhone }: SignInOptions = {},
): Promise<void> {
  const ceremony: AssertionCeremony = {
    async begin() {
      const { options } = await mutate(origin, "auth.login.options");
      return { options: prefersPhone ? { ...options, hints: ["hybrid"] } : options };
    },
    finish: (input) => mutate(origin, "auth.login.verify", input),
  };
  endAutofill();
  if (!autofill) return void (await provePasskey(ceremony));
  const picked = await awaitPick(ceremony.begin, signal);
  onPick?.();
  await submitAssertion(ceremony, picked);
}
