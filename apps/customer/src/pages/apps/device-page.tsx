import {
  AuthScreen,
  Button,
  FailureNotice,
  Form,
  isolate,
  LoadingScreen,
  Notice,
  readFailure,
} from "@keyfold/ui";
import { useMutation, useQuery } from "@tanstack/react-query";
import { Check, MonitorSmartphone, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, type Outputs } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { CodeField } from "../recover/code-field";
import { AnswerButtons } from "./answer-buttons";
import { NoAccessScreen } from "./no-access-screen";
import { RequestDetails } from "./request-details";
import { SignedInAs } from "./signed-in-as";

function CodeFailure({ error }: { error: unknown }): ReactNode {
  const { device: words } = useMessages().apps;
  if (readFailure(error).reason !== "invalid_device_code") return <FailureNotice error={error} />;
  return <Notice tone="danger">{words.wrongCode}</Notice>;
}

function Question({ request }: { request: Outputs["auth"]["apps"]["inspectDevice"] }): ReactNode {
  const { device: words, consent } = useMessages().apps;
  const { userCode } = request;
  const answering = useMutation({
    mutationFn: (allow: boolean) => api.auth.apps.answerDevice.mutate({ userCode, allow }),
  });
  if (answering.data?.allowed) return <AuthScreen icon={Check} tone="success" {...words.allowed} />;
  if (answering.data) return <AuthScreen icon={X} tone="neutral" {...words.denied} />;
  return (
    <AuthScreen title={consent.title(isolate(request.name))} description={words.compare}>
      <p className="text-center font-mono text-2xl font-semibold tracking-widest">{userCode}</p>
      <Notice tone="warning">{words.warning}</Notice>
      <SignedInAs />
      <RequestDetails request={request} />
      <CodeFailure error={answering.error} />
      <AnswerButtons answering={answering} />
    </AuthScreen>
  );
}

/** Signs in a command line or a television. A code in the link saves typing it, but never the question. */
export default function DevicePage(): ReactNode {
  const { device: words } = useMessages().apps;
  const [typed, setTyped] = useState(
    () => new URLSearchParams(location.search).get("user_code")?.slice(0, 50) ?? "",
  );
  const [sent, setSent] = useState({ userCode: typed, tries: 0 });
  const lookup = useQuery({
    queryKey: ["device-request", sent],
    queryFn: () => api.auth.apps.inspectDevice.mutate({ userCode: sent.userCode }),
    enabled: sent.userCode !== "",
    staleTime: Infinity,
    refetchOnWindowFocus: false,
  });

  if (lookup.data?.admitted) return <Question request={lookup.data} />;
  if (lookup.data) return <NoAccessScreen request={lookup.data} />;
  if (lookup.isLoading && sent.tries === 0) return <LoadingScreen />;
  return (
    <AuthScreen icon={MonitorSmartphone} title={words.title} description={words.description}>
      <Form onSubmit={() => setSent({ userCode: typed, tries: sent.tries + 1 })}>
        <CodeField
          label={words.code}
          autoComplete="off"
          autoFocus
          maxLength={50}
          value={typed}
          onChange={setTyped}
        />
        <CodeFailure error={lookup.error} />
        <Button type="submit" variant="primary" size="wide" isPending={lookup.isLoading}>
          {words.action}
        </Button>
      </Form>
    </AuthScreen>
  );
}
