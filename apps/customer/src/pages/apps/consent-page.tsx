import { AuthScreen, Button, FailureNotice, isolate, LoadingScreen, readFailure } from "@keyfold/ui";
import { useMutation, useQuery } from "@tanstack/react-query";
import { useSearch } from "@tanstack/react-router";
import { AppWindow } from "lucide-react";
import type { ReactNode } from "react";
import { api } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { AnswerButtons } from "./answer-buttons";
import AppProblemPage from "./app-problem-page";
import { NoAccessScreen } from "./no-access-screen";
import { RequestDetails } from "./request-details";
import { SignedInAs } from "./signed-in-as";
import { useErrand } from "./use-errand";

/** For an app's request that needs the person's answer: to allow it, or to go back because it does not admit them. */
export default function ConsentPage(): ReactNode {
  const { consent: words, noAccess, confirm } = useMessages().apps;
  const { next = "" } = useSearch({ from: "__root__" });
  const { data: request, error } = useQuery({
    queryKey: ["app-request", next],
    queryFn: () => api.auth.apps.inspectRequest.mutate({ next }),
    staleTime: Infinity,
  });
  const leaving = useErrand(() => api.auth.logout.mutate());
  const answering = useMutation({
    mutationFn: (allow: boolean) => api.auth.apps.answerRequest.mutate({ next, allow }),
    onSuccess: (answer) => location.replace(answer.next),
  });

  if (readFailure(error).reason === "invalid_input") return <AppProblemPage />;
  if (error) throw error;
  if (!request) return <LoadingScreen />;
  const name = isolate(request.name);
  // A native app's scheme opens that app, and leaves this page standing.
  if (answering.isSuccess)
    return <AuthScreen icon={AppWindow} title={words.returning(name)} description={words.mayClose} />;

  if (!request.admitted)
    return (
      <NoAccessScreen request={request}>
        <FailureNotice error={leaving.error ?? answering.error} />
        <div className="flex flex-col gap-3">
          <Button
            variant="primary"
            size="wide"
            isPending={answering.isPending}
            onPress={() => answering.mutate(false)}
          >
            {noAccess.back}
          </Button>
          <Button size="wide" isPending={leaving.isPending} onPress={() => leaving.mutate()}>
            {confirm.otherAccount}
          </Button>
        </div>
      </NoAccessScreen>
    );
  return (
    <AuthScreen title={words.title(name)} description={words.description}>
      <SignedInAs />
      <RequestDetails request={request} host={request.host} />
      <FailureNotice error={answering.error} />
      <AnswerButtons answering={answering} />
    </AuthScreen>
  );
}
