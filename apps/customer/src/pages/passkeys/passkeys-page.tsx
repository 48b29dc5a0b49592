import {
  Button,
  Card,
  createPasskey,
  EmptyState,
  FailureNotice,
  isolate,
  ItemList,
  Notice,
  Page,
  QueryView,
  toast,
} from "@keyfold/ui";
import { useMutation, useQuery } from "@tanstack/react-query";
import { Fingerprint, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { api, trpc } from "../../api";
import { useAppInfo } from "../../app-info";
import { useMessages } from "../../messages/catalogue";
import { refreshPasskeys } from "./passkey";
import { PasskeyRow } from "./passkey-row";
import { WaitingPeriodCard } from "./waiting-period-card";

export default function PasskeysPage(): ReactNode {
  const { passkeys: words } = useMessages();
  const { maxPasskeys } = useAppInfo();
  const passkeys = useQuery(trpc.auth.credentials.list.queryOptions());
  const devices = useQuery(trpc.auth.sessions.list.queryOptions());
  const usedHereId = devices.data?.find(({ current }) => current)?.passkeyId;
  const count = passkeys.data?.length ?? 0;
  const isFull = count >= maxPasskeys;

  const add = useMutation({
    mutationFn: () =>
      createPasskey({
        begin: () => api.auth.credentials.addOptions.mutate(),
        finish: (input) => api.auth.credentials.addVerify.mutate(input),
      }),
    async onSuccess({ label }) {
      await refreshPasskeys();
      toast(words.added(isolate(label)));
    },
  });

  const addButton = (
    <Button
      variant="primary"
      icon={Plus}
      isPending={add.isPending}
      isDisabled={isFull}
      onPress={() => add.mutate()}
    >
      {words.add}
    </Button>
  );

  return (
    <Page title={words.title} description={words.description} actions={addButton}>
      <FailureNotice error={add.error} />
      {isFull && <Notice tone="neutral">{words.full(maxPasskeys)}</Notice>}
      {count === 1 && !isFull && <Notice title={words.onlyOne.title}>{words.onlyOne.body}</Notice>}
      <Card>
        <QueryView query={passkeys}>
          {(all) =>
            all.length === 0 ? (
              <EmptyState icon={Fingerprint} tone="warning" title={words.none.title}>
                {words.none.body}
              </EmptyState>
            ) : (
              <ItemList label={words.list}>
                {all.map((passkey) => (
                  <PasskeyRow
                    key={passkey.id}
                    passkey={passkey}
                    isOnlyOne={all.length === 1}
                    isUsedHere={passkey.id === usedHereId}
                  />
                ))}
              </ItemList>
            )
          }
        </QueryView>
      </Card>
      <WaitingPeriodCard passkeyCount={count} />
    </Page>
  );
}
