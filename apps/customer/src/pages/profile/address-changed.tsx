import { AuthScreen, buttonClass, isolate } from "@keyfold/ui";
import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { useMessages } from "../../messages/catalogue";

export function AddressChanged({ email }: { email: string }): ReactNode {
  const { profile, account } = useMessages();
  return (
    <AuthScreen
      icon={CircleCheck}
      tone="success"
      title={profile.emailChanged.title}
      description={profile.emailChanged.description(isolate(email))}
    >
      {/* A full load, so that nothing held of the session still shows the old address. */}
      <a href="/account" className={buttonClass({ variant: "primary", size: "wide" })}>
        {account.goToAccount}
      </a>
    </AuthScreen>
  );
}
