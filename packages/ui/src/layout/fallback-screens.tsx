import { CloudAlert, Compass, RotateCw } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../controls/button";
import { FailureText } from "../feedback/failure-notice";
import { useWording } from "../wording/wording";
import { AuthScreen } from "./auth-screen";

/** Retries by reloading, which also mends a script that a new release has replaced. */
export function CrashScreen({ error }: { error: unknown }): ReactNode {
  const { ui } = useWording();
  return (
    <AuthScreen
      icon={CloudAlert}
      tone="danger"
      title={ui.loadFailed}
      description={<FailureText error={error} />}
    >
      <Button size="wide" icon={RotateCw} onPress={() => location.reload()}>
        {ui.retry}
      </Button>
    </AuthScreen>
  );
}

export function NotFoundScreen({ children }: { children: ReactNode }): ReactNode {
  const { notFound } = useWording().ui;
  return (
    <AuthScreen icon={Compass} tone="neutral" title={notFound.title} description={notFound.body}>
      {children}
    </AuthScreen>
  );
}
