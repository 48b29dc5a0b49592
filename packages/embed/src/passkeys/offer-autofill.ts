import {
  browserSupportsWebAuthnAutofill,
  startAuthentication,
  WebAuthnAbortService,
} from "@simplewebauthn/browser";
import type { Assertion, AssertionCeremony } from "./ceremonies";

const retryMilliseconds = 30_000;
const defaultLifetimeMilliseconds = 300_000;

/** Offers passkeys in the browser's autofill until one is picked or the returned function is called. */
export function offerAutofill(
  begin: AssertionCeremony["begin"],
  onPick: (assertion: Assertion) => void,
): () => void {
  let isStopped = false;
  let isOffering = false;
  let renewAt = 0;

  async function offer(): Promise<void> {
    renewAt = Date.now() + retryMilliseconds;
    if (!(await browserSupportsWebAuthnAutofill())) return stop();
    const { options } = await begin();
    if (isStopped) return;
    // Half the challenge's life is left for someone who picks a passkey at the last moment.
    renewAt = Date.now() + (options.timeout ?? defaultLifetimeMilliseconds) / 2;
    isOffering = true;
    const response = await startAuthentication({ optionsJSON: options, useBrowserAutofill: true });
    if (isStopped) return;
    stop();
    onPick({ options, response });
  }

  function renewIfDue(): void {
    // Nobody asked for this request, so its failure is not shown: the button still works, and reports its own.
    if (Date.now() >= renewAt && !document.hidden) offer().catch(() => undefined);
  }

  function stop(): void {
    if (isStopped) return;
    isStopped = true;
    clearInterval(timer);
    if (isOffering) WebAuthnAbortService.cancelCeremony();
  }

  // Polling the clock, unlike one long timer, notices that the computer has slept.
  const timer = setInterval(renewIfDue, 1_000);
  renewIfDue();
  return stop;
}
