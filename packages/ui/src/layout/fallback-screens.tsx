import { CloudAlert, Compass, LoaderCircle, RotateCw } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../controls/button";
import { FailureText } from "../feedback/failure-notice";
import { useWording } from "../wording/wording";
import { AuthScreen } from "./auth-screen";

/** It appears late, so that a quick load shows nothing. */
export function LoadingScreen(): ReactNode {
  const { loading } = useWording().ui;
  return (
    <div role="status" aria-label={loading} className="grid animate-appear-late place-items-center py-[30vh]">
      <title>{loading}</title>
      <LoaderCircle size={28} className="animate-spin text-muted" />
    </div>
  );
}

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
