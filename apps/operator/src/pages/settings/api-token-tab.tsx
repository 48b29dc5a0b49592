import {
  Button,
  Card,
  CardBody,
  CopyableText,
  FailureNotice,
  Notice,
  provePasskey,
  RelativeTime,
  useNow,
} from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { KeyRound } from "lucide-react";
import type { ReactNode } from "react";
import { api } from "../../api";
import { words } from "../../wording";

const { apiToken } = words.settings;
const { auth } = api.operator;

function IssuedToken({ token, expiresAt }: { token: string; expiresAt: string }): ReactNode {
  if (Date.parse(expiresAt) <= useNow()) return <Notice tone="neutral">{apiToken.expired}</Notice>;
  const command = `curl -H "Authorization: Bearer ${token}" ${location.origin}/trpc/operator.auth.session`;
  return (
    <>
      <Notice tone="success" action={<CopyableText value={token} what={apiToken.token} />}>
        <RelativeTime time={expiresAt} phrase={apiToken.once} />
      </Notice>
      <div className="rounded-xl bg-sunken px-4 py-3">
        <h3 className="font-medium">{apiToken.example}</h3>
        <CopyableText value={command} what={apiToken.command} />
      </div>
    </>
  );
}

export function ApiTokenTab(): ReactNode {
  const issue = useMutation({
    mutationFn: () => provePasskey({ begin: () => auth.loginOptions.mutate(), finish: auth.apiToken.mutate }),
    // The token is forgotten as soon as the tab is left.
    gcTime: 0,
  });
  return (
    <Card title={apiToken.title} description={apiToken.description}>
      <CardBody>
        <p className="text-muted">{apiToken.limits}</p>
        {issue.data && <IssuedToken {...issue.data} />}
        <FailureNotice error={issue.error} />
        <Button
          variant={issue.data ? "secondary" : "primary"}
          icon={KeyRound}
          className="self-start"
          isPending={issue.isPending}
          onPress={() => issue.mutate()}
        >
          {issue.data ? apiToken.another : apiToken.create}
        </Button>
      </CardBody>
    </Card>
  );
}
