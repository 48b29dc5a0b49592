import {
  AuthScreen,
  buttonClass,
  FailureNotice,
  formatDateTime,
  PasskeyButton,
  provePasskey,
} from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { Link, useLocation, useSearch } from "@tanstack/react-router";
import { ShieldCheck, ShieldQuestion } from "lucide-react";
import type { ReactNode } from "react";
import { api } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { BackToSignIn } from "../../shell/back-to-sign-in";
import { ContactSupport } from "../../shell/help-links";

/** Where a dormant passkey's sign-in leads. Opened directly, it knows of no removal, and still offers the dispute. */
export default function DisputePage(): ReactNode {
  const { takeover, locale } = useMessages();
  const { dispute: words } = takeover;
  const { removal } = useLocation().state;
  const { next } = useSearch({ from: "__root__" });
  const { mutate, isPending, isSuccess, error } = useMutation({
    mutationFn: () =>
      provePasskey({
        begin: () => api.auth.login.options.mutate(),
        finish: (input) => api.auth.recovery.dispute.mutate(input),
      }),
  });

  if (isSuccess || removal?.disputable === false)
    return (
      <AuthScreen icon={ShieldCheck} tone="success" {...words.done} footer={<BackToSignIn />}>
        <ContactSupport />
      </AuthScreen>
    );
  return (
    <AuthScreen
      icon={ShieldQuestion}
      tone="warning"
      title={words.title}
      description={
        removal
          ? words.removedBy[removal.removedBy](formatDateTime(removal.removedAt, locale))
          : words.removed
      }
    >
      <p className="rounded-xl bg-sunken p-4">{words.effects}</p>
      <FailureNotice error={error} />
      <PasskeyButton isPending={isPending} onPress={() => mutate()}>
        {words.action}
      </PasskeyButton>
      <Link to="/sign-in" search={{ next }} className={buttonClass({ size: "wide" })}>
        {words.itWasMe}
      </Link>
    </AuthScreen>
  );
}
