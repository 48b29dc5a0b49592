import { Button, buttonClass } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { Link, useNavigate } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { rememberNext } from "../../destination";
import { useCoreMessages } from "../../messages/catalogue";
import { requestLink } from "../../request-link";

interface RemedyProps {
  /** What was typed on the sign-in screen, which may be nothing. */
  email: string;
  next: string | undefined;
}

/** A refused passkey does not tell us its address, so without a usable one this leads to a form that asks. */
export function ResendVerification({ email, next }: RemedyProps): ReactNode {
  const navigate = useNavigate();
  const askForAddress = (): Promise<void> =>
    navigate({ to: "/verify-email", search: { next }, state: { email } });
  const resend = useMutation({
    mutationFn: () => requestLink("verification", email),
    onSuccess(watchId) {
      rememberNext(next);
      return navigate({
        to: "/check-email",
        search: { next },
        state: { email, mailed: "verification", watchId },
      });
    },
    onError: askForAddress,
  });
  return (
    <Button
      size="small"
      isPending={resend.isPending}
      onPress={() => (email ? resend.mutate() : askForAddress())}
    >
      {useCoreMessages().signIn.resend}
    </Button>
  );
}

export function OfferRecovery({ email, next }: RemedyProps): ReactNode {
  return (
    <Link to="/recover" search={{ next }} state={{ email }} className={buttonClass({ size: "small" })}>
      {useCoreMessages().signIn.recover}
    </Link>
  );
}

/** A browser reports "no passkey on this device" as a closed prompt. The recovery page offers the phone first. */
export function OfferPhone({ email, next }: RemedyProps): ReactNode {
  return (
    <Link to="/recover" search={{ next }} state={{ email }} className={buttonClass({ size: "small" })}>
      {useCoreMessages().account.newDevice}
    </Link>
  );
}
