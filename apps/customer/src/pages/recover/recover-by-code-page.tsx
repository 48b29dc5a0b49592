import {
  AuthScreen,
  createPasskey,
  EmailField,
  FailureNotice,
  Form,
  PasskeyButton,
  readFailure,
} from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { useNavigate } from "@tanstack/react-router";
import { Headset } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { BackToSignIn } from "../../shell/back-to-sign-in";
import { typedEmail } from "../../typed-email";
import { ReadyToSignIn } from "../sign-in/ready-to-sign-in";
import { CodeField } from "./code-field";
import { RecoveryWaiting } from "./recovery-waiting";

export default function RecoverByCodePage(): ReactNode {
  const { resetCode: words, recover } = useMessages();
  const navigate = useNavigate();
  const [email, setEmail] = useState(typedEmail);
  const [code, setCode] = useState("");
  const { mutate, isPending, data, error } = useMutation({
    async mutationFn() {
      const recovered = await createPasskey(
        {
          begin: () => api.auth.recovery.options.mutate({ email, code }),
          finish: (input) => api.auth.recovery.complete.mutate(input),
        },
        `code ${email}`,
      );
      if (recovered.needsEmailVerification)
        await navigate({ to: "/check-email", state: { email, mailed: "signUp", watchId: recovered.userId } });
      return recovered;
    },
  });

  if (data?.pendingUntil) return <RecoveryWaiting until={data.pendingUntil} />;
  if (data) return <ReadyToSignIn {...recover.done} />;
  return (
    <AuthScreen icon={Headset} title={words.title} description={words.description} footer={<BackToSignIn />}>
      <Form onSubmit={mutate} error={error}>
        <EmailField label={words.email} value={email} onChange={setEmail} />
        <CodeField
          label={words.code}
          description={words.codeHint}
          placeholder="XXXX-XXXX-XXXX"

          value={code}
          onChange={setCode}
        />
        <FailureNotice error={error} action={readFailure(error).reason === "locked_out" && words.locked} />
        <PasskeyButton type="submit" isPending={isPending}>
          {words.action}
        </PasskeyButton>
      </Form>
    </AuthScreen>
  );
}
