import { AuthScreen } from "@keyfold/ui";
import { TimerOff } from "lucide-react";
import type { ReactNode } from "react";
import { useMessages } from "../../messages/catalogue";
import { BackToSignIn } from "../../shell/back-to-sign-in";
import { ContactSupport } from "../../shell/help-links";

/** For a link that cannot be asked for again. Any other leads to `AskForLink`. */
export function DeadLink({ why }: { why: string }): ReactNode {
  const { title } = useMessages().mailedLinks.expired;
  return (
    <AuthScreen icon={TimerOff} tone="warning" title={title} description={why} footer={<BackToSignIn />}>
      <ContactSupport />
    </AuthScreen>
  );
}
