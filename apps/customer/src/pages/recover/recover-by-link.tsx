import { AuthScreen, createPasskey, FailureNotice, PasskeyButton } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { LifeBuoy } from "lucide-react";
import type { ReactNode } from "react";
import { api } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { AskForLink } from "../mailed-links/ask-for-link";
import { useIsLinkDead } from "../mailed-links/use-is-link-dead";
import { BackToSignIn } from "../../shell/back-to-sign-in";
import { ReadyToSignIn } from "../sign-in/ready-to-sign-in";
import { RecoveryEffects } from "./recovery-effects";

export function RecoverByLink({ token }: { token: string }): ReactNode {
  const { recover: words } = useMessages();
  const { mutate, isPending, isSuccess, error } = useMutation({
    mutationFn: () =>
      createPasskey({
        begin: () => api.auth.recovery.options.mutate({ token }),
        finish: (input) => api.auth.recovery.complete.mutate(input),
      }),
  });
  const isDead = useIsLinkDead(token, error);

  if (isSuccess) return <ReadyToSignIn {...words.done} />;
  if (isDead) return <AskForLink purpose="recovery" hasExpired />;
  return (
    <AuthScreen icon={LifeBuoy} title={words.title} description={words.description} footer={<BackToSignIn />}>
      <RecoveryEffects />
      <FailureNotice error={error} />
      <PasskeyButton isPending={isPending} onPress={() => mutate()}>
        {words.action}
      </PasskeyButton>
    </AuthScreen>
  );
}
