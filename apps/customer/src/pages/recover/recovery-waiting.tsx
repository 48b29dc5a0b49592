import { AuthScreen, formatDateTime } from "@keyfold/ui";
import { Hourglass } from "lucide-react";
import type { ReactNode } from "react";
import { useMessages } from "../../messages/catalogue";
import { BackToSignIn } from "../../shell/back-to-sign-in";
import { ContactSupport } from "../../shell/help-links";

export function RecoveryWaiting({ until }: { until: string }): ReactNode {
  const { takeover, locale } = useMessages();
  const { waiting: words } = takeover;
  return (
    <AuthScreen
      icon={Hourglass}
      title={words.title}
      description={words.description(formatDateTime(until, locale))}
      footer={<BackToSignIn />}
    >
      <p className="rounded-xl bg-sunken p-4">{words.sooner}</p>
      <ContactSupport />
    </AuthScreen>
  );
}
