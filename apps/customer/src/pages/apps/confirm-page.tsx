import { AuthScreen, Button, FailureNotice, isolate, PasskeyButton, provePasskey } from "@keyfold/ui";
import { useSearch } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { api } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { useNextApp } from "../../next-app";
import { stepUp } from "../../shell/step-up";
import { SignedInAs } from "./signed-in-as";
import { useErrand } from "./use-errand";

/** For an app that asks for a fresh passkey from someone who is signed in. */
export default function ConfirmPage(): ReactNode {
  const { apps, account } = useMessages();
  const { confirm: words } = apps;
  const app = useNextApp(useSearch({ from: "__root__" }).next);
  const confirming = useErrand(() => provePasskey(stepUp));
  const leaving = useErrand(() => api.auth.logout.mutate());
  return (
    <AuthScreen
      title={words.title}
      description={words.description}
      footer={app && account.continueTo(isolate(app.name))}
    >
      <SignedInAs />
      <FailureNotice error={leaving.error ?? confirming.error} />
      <div className="flex flex-col gap-3">
        <PasskeyButton isPending={confirming.isPending} onPress={() => confirming.mutate()}>
          {words.action}
        </PasskeyButton>
        <Button size="wide" isPending={leaving.isPending} onPress={() => leaving.mutate()}>
          {words.otherAccount}
        </Button>
      </div>
    </AuthScreen>
  );
}
