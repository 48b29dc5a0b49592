import { AuthScreen, FailureNotice, isolate, PasskeyButton, provePasskey } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { api } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { DeadLink } from "../mailed-links/dead-link";
import { useIsLinkDead } from "../mailed-links/use-is-link-dead";
import { useLinkToken } from "../mailed-links/use-link-token";
import { ReadyToSignIn } from "../sign-in/ready-to-sign-in";

export default function UndoEmailPage(): ReactNode {
  const { dead } = useMessages().takeover.undo;
  const token = useLinkToken();
  return token ? <UndoEmail key={token} token={token} /> : <DeadLink why={dead} />;
}

function UndoEmail({ token }: { token: string }): ReactNode {
  const { undo: words } = useMessages().takeover;
  const { mutate, isPending, data, error } = useMutation({
    mutationFn: () =>
      provePasskey({
        begin: () => api.auth.login.options.mutate(),
        finish: ({ response }) => api.auth.email.undo.mutate({ token, response }),
      }),
  });
  const isDead = useIsLinkDead(token, error);

  if (data)
    return (
      <ReadyToSignIn title={words.done.title} description={words.done.description(isolate(data.email))} />
    );
  if (isDead) return <DeadLink why={words.dead} />;
  return (
    <AuthScreen icon={Undo2} title={words.title} description={words.description} footer={words.noPasskey}>
      <p className="rounded-xl bg-sunken p-4">{words.effects}</p>
      <FailureNotice error={error} />
      <PasskeyButton isPending={isPending} onPress={() => mutate()}>
        {words.action}
      </PasskeyButton>
    </AuthScreen>
  );
}
