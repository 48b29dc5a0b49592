import { Button, FailureNotice, isolate, Notice, RelativeTime } from "@keyfold/ui";
import { useMutation, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { trpc } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { useSession } from "../../session";
import { LocalInboxNotice } from "../mailed-links/local-inbox-notice";
import { saveProfile } from "./save-profile";

export function PendingEmailNotice(): ReactNode {
  const { pendingEmail: words } = useMessages().profile;
  const { email } = useSession().user;
  const { data: pending } = useQuery(trpc.gdpr.pendingEmail.queryOptions());
  const withdraw = useMutation({ mutationFn: () => saveProfile({ email }) });
  const button = (
    <Button size="small" isPending={withdraw.isPending} onPress={() => withdraw.mutate()}>
      {words.withdraw}
    </Button>
  );
  return (
    <div aria-live="polite" className="flex flex-col gap-3 empty:sr-only">
      {pending && (
        <>
          <Notice title={words.title} action={button}>
            {words.body(isolate(pending.email))}{" "}
            <RelativeTime time={pending.expiresAt} phrase={words.expires} />
          </Notice>
          <FailureNotice error={withdraw.error} />
          <LocalInboxNotice />
        </>
      )}
    </div>
  );
}
