import { AuthScreen, Button, FailureNotice, isolate } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { CircleCheck, GitMerge } from "lucide-react";
import type { ReactNode } from "react";
import { api, trpc } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { DeadLink } from "../mailed-links/dead-link";
import { InspectedLink } from "../mailed-links/inspected-link";
import { isDeadLink } from "../mailed-links/is-dead-link";
import { BackToSignIn } from "../../shell/back-to-sign-in";
import type { MergeLink } from "./own-merge";

function CancelMerge({ token, otherAddress, survives }: MergeLink): ReactNode {
  const { cancel: words } = useMessages().merge;
  const { mutate, isPending, isSuccess, error } = useMutation(trpc.merge.cancel.mutationOptions());

  if (isSuccess)
    return <AuthScreen icon={CircleCheck} tone="success" {...words.done} footer={<BackToSignIn />} />;
  if (isDeadLink(error)) return <DeadLink why={words.dead} />;
  return (
    <AuthScreen
      icon={GitMerge}
      title={words.title}
      description={words.ofLink(isolate(otherAddress), survives)}
      footer={words.keep}
    >
      <FailureNotice error={error} />
      <Button variant="danger" size="wide" isPending={isPending} onPress={() => mutate({ token })}>
        {words.action}
      </Button>
    </AuthScreen>
  );
}

export default function CancelMergePage(): ReactNode {
  return (
    <InspectedLink
      inspect={(token) => api.merge.inspectLink.mutate({ kind: "cancel", token })}
      dead={<DeadLink why={useMessages().merge.cancel.dead} />}
    >
      {(link) => <CancelMerge {...link} />}
    </InspectedLink>
  );
}
