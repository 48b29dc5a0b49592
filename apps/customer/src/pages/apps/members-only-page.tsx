import { Button, FailureNotice, LoadingScreen, readFailure } from "@keyfold/ui";
import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect } from "react";
import { api, trpc } from "../../api";
import { useMessages } from "../../messages/catalogue";
import AppProblemPage from "./app-problem-page";
import { NoAccessScreen } from "./no-access-screen";

/** For someone whom a proxy turned away. Once they are a member, loading it again leads into the app. */
export default function MembersOnlyPage(): ReactNode {
  const { confirm } = useMessages().apps;
  const origin = new URLSearchParams(location.search).get("app")?.slice(0, 1000) ?? "";
  const { data: app, error } = useQuery(trpc.auth.apps.inspectOrigin.queryOptions({ origin }));
  const leaving = useMutation({
    mutationFn: () => api.auth.logout.mutate(),
    onSuccess: () => location.reload(),
  });
  useEffect(() => {
    if (app?.admitted) location.replace(app.origin);
  }, [app]);

  if (readFailure(error).reason === "return_not_allowed") return <AppProblemPage />;
  if (error) throw error;
  if (!app || app.admitted) return <LoadingScreen />;
  return (
    <NoAccessScreen request={{ name: new URL(app.origin).host, contacts: app.contacts }}>
      <FailureNotice error={leaving.error} />
      <Button size="wide" isPending={leaving.isPending} onPress={() => leaving.mutate()}>
        {confirm.otherAccount}
      </Button>
    </NoAccessScreen>
  );
}
