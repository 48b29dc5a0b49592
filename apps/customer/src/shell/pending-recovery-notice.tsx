import { Button, FailureNotice, formatDateTime, Notice, toast } from "@keyfold/ui";
import { useMutation, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, queryClient, trpc } from "../api";
import { useMessages } from "../messages/catalogue";

export function PendingRecoveryNotice(): ReactNode {
  const { takeover, locale } = useMessages();
  const { banner: words } = takeover;
  const pending = useQuery(trpc.auth.recovery.status.queryOptions()).data?.pending;
  const cancel = useMutation({
    mutationFn: () => api.auth.recovery.cancel.mutate(),
    onSuccess: () => toast(words.done),
    onSettled: () => queryClient.invalidateQueries(trpc.auth.recovery.status.queryFilter()),
  });

  const action = (
    <Button size="small" variant="primary" isPending={cancel.isPending} onPress={() => cancel.mutate()}>
      {words.action}
    </Button>
  );
  return (
    <>
      {pending && (
        <Notice tone="warning" title={words.title} action={action}>
          {words[pending.method](formatDateTime(pending.pendingUntil, locale))} {words.advice}
        </Notice>
      )}
      <FailureNotice error={cancel.error} />
    </>
  );
}
