import { AuthScreen, FailureNotice, PasskeyButton, provePasskey } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { api } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { DeadLink } from "../mailed-links/dead-link";
import { useIsLinkDead } from "../mailed-links/use-is-link-dead";
import { useLinkToken } from "../mailed-links/use-link-token";
import { ReadyToSignIn } from "../sign-in/ready-to-sign-in";

export default function CancelErasurePage(): ReactNode {
  const { dead } = useMessages().privacy.cancel;
  const token = useLinkToken();
  return token ? <CancelErasure key={token} token={token} /> : <DeadLink why={dead} />;
}

function CancelErasure({ token }: { token: string }): ReactNode {
  const { cancel: words } = useMessages().privacy;
  const { mutate, isPending, isSuccess, error } = useMutation({
    mutationFn: () =>
      provePasskey({
        begin: () => api.gdpr.cancelErasureOptions.mutate(),
        finish: ({ response }) => api.gdpr.cancelErasure.mutate({ token, response }),
      }),
  });
  const isDead = useIsLinkDead(token, error);

  if (isSuccess) return <ReadyToSignIn {...words.done} />;
  if (isDead) return <DeadLink why={words.dead} />;
  return (
    <AuthScreen icon={Undo2} title={words.title} description={words.description} footer={words.noPasskey}>
      <FailureNotice error={error} />
      <PasskeyButton isPending={isPending} onPress={() => mutate()}>
        {words.action}
      </PasskeyButton>
    </AuthScreen>
  );
}
