import { AuthScreen, Button, FailureNotice, provePasskey, readFailure } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { Fingerprint, MailCheck } from "lucide-react";
import type { ReactNode } from "react";
import { api } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { AskForLink } from "../mailed-links/ask-for-link";
import { useIsLinkDead } from "../mailed-links/use-is-link-dead";
import { useLinkToken } from "../mailed-links/use-link-token";
import { AddressChanged } from "../profile/address-changed";
import { BackToSignIn } from "../../shell/back-to-sign-in";
import { ReadyToSignIn } from "../sign-in/ready-to-sign-in";

export default function VerifyEmailPage(): ReactNode {
  const token = useLinkToken();
  return token ? <VerifyEmail key={token} token={token} /> : <AskForLink purpose="verification" />;
}

function VerifyEmail({ token }: { token: string }): ReactNode {
  const { verifyEmail: words } = useMessages();
  const byPasskey = useMutation({
    mutationFn: () =>
      provePasskey({
        begin: () => api.auth.login.options.mutate(),
        finish: ({ response }) => api.auth.email.verify.mutate({ token, response }),
      }),
  });
  const byCookie = useMutation({
    mutationFn: () => api.auth.email.verify.mutate({ token }),
    onError(error) {
      if (readFailure(error).reason === "passkey_proof_required") byPasskey.mutate();
    },
  });
  const needsProof = readFailure(byCookie.error).reason === "passkey_proof_required";
  const attempt = needsProof ? byPasskey : byCookie;
  const isDead = useIsLinkDead(token, attempt.error);

  if (attempt.data?.changedTo) return <AddressChanged email={attempt.data.changedTo} />;
  if (attempt.isSuccess) return <ReadyToSignIn {...words.done} startsAtOnce={!needsProof} />;
  if (isDead)
    return (
      <AskForLink purpose="verification" hasExpired>
        <p className="text-center text-muted">
          {words.addressChange.expired}{" "}
          <Link to="/account" className="link">
            {words.addressChange.askAgain}
          </Link>
        </p>
      </AskForLink>
    );

  const { title, description, action } = needsProof ? words.proof : words;
  const isAddressChange = readFailure(byCookie.error).state === "address_change";
  const signUpAgain = needsProof && !isAddressChange && (
    <>
      {words.proof.noPasskey}{" "}
      <Link to="/sign-up" className="link">
        {words.proof.signUpAgain}
      </Link>
    </>
  );
  return (
    <AuthScreen
      icon={needsProof ? Fingerprint : MailCheck}
      title={title}
      description={isAddressChange ? words.addressChange.proof : description}
      footer={signUpAgain || <BackToSignIn />}
    >
      <FailureNotice error={attempt.error} />
      <Button variant="primary" size="wide" isPending={attempt.isPending} onPress={() => attempt.mutate()}>
        {action}
      </Button>
    </AuthScreen>
  );
}
