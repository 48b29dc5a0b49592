import {
  AuthScreen,
  Checkbox,
  createPasskey,
  EmailField,
  FailureNotice,
  Form,
  PasskeyButton,
} from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { KeyRound, LifeBuoy } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { AskForLink } from "../mailed-links/ask-for-link";
import { useLinkCheck } from "../mailed-links/use-is-link-dead";
import { BackToSignIn } from "../../shell/back-to-sign-in";
import { ReadyToSignIn } from "../sign-in/ready-to-sign-in";
import { CodeField } from "./code-field";
import { RecoveryEffects } from "./recovery-effects";
import { RecoveryWaiting } from "./recovery-waiting";

export function RecoverByLink({ token }: { token: string }): ReactNode {
  const { recover: words, resetCode, takeover } = useMessages();
  const [hasCode, setHasCode] = useState(false);
  const [email, setEmail] = useState("");
  const [code, setCode] = useState("");
  const { mutate, isPending, data, error } = useMutation({
    mutationFn: () =>
      createPasskey({
        begin: () => api.auth.recovery.options.mutate(hasCode ? { token, email, code } : { token }),
        finish: (input) => api.auth.recovery.complete.mutate(input),
      }),
  });
  const link = useLinkCheck(token, error);

  if (data?.pendingUntil) return <RecoveryWaiting until={data.pendingUntil} />;
  if (data)
    return <ReadyToSignIn {...words.done} {...(link.isFirstPasskey && { title: words.first.done })} />;
  if (link.isDead) return <AskForLink purpose="recovery" hasExpired />;
  if (link.isFirstPasskey)
    return (
      <AuthScreen icon={KeyRound} title={words.first.title} description={words.first.description}>
        <FailureNotice error={error} />
        <PasskeyButton isPending={isPending} onPress={() => mutate()}>
          {words.first.action}
        </PasskeyButton>
      </AuthScreen>
    );
  return (
    <AuthScreen icon={LifeBuoy} title={words.title} description={words.description} footer={<BackToSignIn />}>
      {!link.isPending && <RecoveryEffects />}
      <Form onSubmit={mutate} error={error}>
        <Checkbox
          label={takeover.withCode.label}
          description={takeover.withCode.hint}
          isSelected={hasCode}
          onChange={setHasCode}
        />
        {hasCode && (
          <>
            <EmailField label={resetCode.email} value={email} onChange={setEmail} />
            <CodeField
              label={resetCode.code}
              description={resetCode.codeHint}
              value={code}
              onChange={setCode}
            />
          </>
        )}
        <FailureNotice error={error} />
        <PasskeyButton type="submit" isPending={isPending}>
          {words.action}
        </PasskeyButton>
      </Form>
    </AuthScreen>
  );
}
