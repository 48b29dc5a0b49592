import { type AssertionCeremony, provePasskey } from "@keyfold/embed/passkeys/ceremonies";
import { WebAuthnAbortService } from "@simplewebauthn/browser";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useEffect, useSyncExternalStore } from "react";
import { ActionDialog } from "../overlays/action-dialog";
import { useWording } from "../wording/wording";
import { stepUpGate } from "./step-up-gate";

/** Rendered once in a signed-in shell, to answer `stepUpLink`. */
export function StepUpPrompt({ ceremony }: { ceremony: AssertionCeremony }): ReactNode {
  const isAsking = useSyncExternalStore(stepUpGate.subscribe, stepUpGate.isAsking);
  return isAsking && <StepUpDialog ceremony={ceremony} />;
}

function StepUpDialog({ ceremony }: { ceremony: AssertionCeremony }): ReactNode {
  const { stepUp: words } = useWording().ui;
  const confirm = useMutation({
    mutationFn: () => provePasskey(ceremony),
    onSuccess: () => stepUpGate.answer(true),
  });
  const { mutate } = confirm;
  useEffect(() => mutate(), [mutate]);

  function giveUp(): void {
    WebAuthnAbortService.cancelCeremony();
    stepUpGate.answer(false);
  }

  return (
    <ActionDialog
      title={words.title}
      description={words.body}
      action={words.action}
      status={confirm}
      onAction={mutate}
      onClose={giveUp}
    />
  );
}
