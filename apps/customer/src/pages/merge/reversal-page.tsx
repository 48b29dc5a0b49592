import { AuthScreen, Button, FailureNotice, formatDateTime, isolate, Notice } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { CircleCheck, Split } from "lucide-react";
import type { ReactNode } from "react";
import { api, trpc } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { DeadLink } from "../mailed-links/dead-link";
import { InspectedLink } from "../mailed-links/inspected-link";
import { isDeadLink } from "../mailed-links/is-dead-link";
import { BackToSignIn } from "../../shell/back-to-sign-in";
import type { MergeLink } from "./own-merge";

function AnswerReversal({ token, otherAddress, until, confirmed, onlyBlocks }: MergeLink): ReactNode {
  const {
    locale,
    merge: { reversal: words },
  } = useMessages();
  const confirm = useMutation(trpc.merge.confirmReversal.mutationOptions());
  const block = useMutation(trpc.merge.blockReversal.mutationOptions());
  const error = block.error ?? confirm.error;

  const ending = (block.isSuccess && words.blocked) || (confirm.data?.bothConfirmed && words.running);
  if (ending) return <AuthScreen icon={CircleCheck} tone="success" {...ending} footer={<BackToSignIn />} />;
  if (isDeadLink(error)) return <DeadLink why={words.dead} />;
  return (
    <AuthScreen
      icon={Split}
      title={words.title}
      description={words.description(isolate(otherAddress), formatDateTime(until, locale))}
    >
      <ul className="flex list-disc flex-col gap-1 rounded-xl bg-sunken py-3 ps-8 pe-4 text-muted">
        {words.effects.map((effect) => (
          <li key={effect}>{effect}</li>
        ))}
      </ul>
      <FailureNotice error={error} />
      <div className="flex flex-col gap-2.5">
        {confirmed || confirm.isSuccess ? (
          <Notice tone="success">{words.confirmed}</Notice>
        ) : (
          !onlyBlocks && (
            <Button
              variant="primary"
              size="wide"
              isPending={confirm.isPending}
              onPress={() => confirm.mutate({ token })}
            >
              {words.confirm}
            </Button>
          )
        )}
        <Button size="wide" isPending={block.isPending} onPress={() => block.mutate({ token })}>
          {words.block}
        </Button>
      </div>
    </AuthScreen>
  );
}

export default function ReversalPage(): ReactNode {
  return (
    <InspectedLink
      inspect={(token) => api.merge.inspectLink.mutate({ kind: "reversal", token })}
      dead={<DeadLink why={useMessages().merge.reversal.dead} />}
    >
      {(link) => <AnswerReversal {...link} />}
    </InspectedLink>
  );
}
