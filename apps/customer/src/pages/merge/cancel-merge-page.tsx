import { AuthScreen, Button, FailureNotice } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { CircleCheck, GitMerge } from "lucide-react";
import type { ReactNode } from "react";
import { trpc } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { BackToSignIn } from "../sign-in/back-to-sign-in";
import { DeadLink, isDeadLink, type LinkFacts, MergeLink } from "./merge-link";

function CancelMerge({ token, otherAddress, survives }: LinkFacts): ReactNode {
  const { cancel: words } = useMessages().merge;
  const { mutate, isPending, isSuccess, error } = useMutation(trpc.merge.cancel.mutationOptions());

  if (isSuccess)
    return <AuthScreen icon={CircleCheck} tone="success" {...words.done} footer={<BackToSignIn />} />;
  if (isDeadLink(error)) return <DeadLink kind="cancel" />;
  return (
    <AuthScreen
      icon={GitMerge}
      title={words.title}
      description={words.ofLink(otherAddress, survives)}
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
  return <MergeLink kind="cancel">{(link) => <CancelMerge {...link} />}</MergeLink>;
}
