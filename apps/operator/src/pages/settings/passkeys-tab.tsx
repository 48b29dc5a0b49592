import {
  Badge,
  Button,
  Card,
  createPasskey,
  Facts,
  FailureNotice,
  Item,
  ItemList,
  Notice,
  QueryView,
  RelativeTime,
} from "@keyfold/ui";
import { useMutation, useQuery } from "@tanstack/react-query";
import { KeyRound, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, trpc } from "../../api";
import { words } from "../../wording";
import {
  announcePasskeyChange,
  type OwnPasskey,
  RemovePasskeyDialog,
  RenamePasskeyDialog,
} from "./passkey-dialogs";

const { passkeys: say } = words.settings;
const { passkeys: facts } = words.customer;
const { credentials } = api.operator;

function PasskeyItem({ passkey, isOnlyOne }: { passkey: OwnPasskey; isOnlyOne: boolean }): ReactNode {
  const [dialog, setDialog] = useState<"rename" | "remove">();
  const close = (): void => setDialog(undefined);
  const { label, provider, backedUp, createdAt, lastUsedAt } = passkey;
  const actions = (["rename", "remove"] as const).map((action) => (
    <Button
      key={action}
      size="small"
      aria-label={say[action].label(label)}
      isDisabled={isOnlyOne && action === "remove"}
      onPress={() => setDialog(action)}
    >
      {say[action].action}
    </Button>
  ));
  return (
    <Item
      icon={KeyRound}
      title={label}
      badges={<Badge>{backedUp ? facts.synced : facts.notSynced}</Badge>}
      actions={actions}
    >
      <Facts>
        {provider !== label && provider}
        <RelativeTime time={createdAt} phrase={facts.added} />
        {lastUsedAt ? <RelativeTime time={lastUsedAt} phrase={facts.lastUsed} /> : facts.neverUsed}
      </Facts>
      {isOnlyOne && <p>{say.onlyOne}</p>}
      {dialog === "rename" && <RenamePasskeyDialog passkey={passkey} onClose={close} />}
      {dialog === "remove" && <RemovePasskeyDialog passkey={passkey} onClose={close} />}
    </Item>
  );
}

export function PasskeysTab(): ReactNode {
  const query = useQuery(trpc.operator.credentials.list.queryOptions());
  const add = useMutation({
    mutationFn: () =>
      createPasskey({ begin: () => credentials.addOptions.mutate(), finish: credentials.addVerify.mutate }),
    onSuccess: () => announcePasskeyChange(say.added),
  });
  const addButton = (
    <Button variant="primary" icon={Plus} isPending={add.isPending} onPress={() => add.mutate()}>
      {say.add}
    </Button>
  );
  return (
    <div className="flex flex-col gap-4">
      {query.data?.needsSpare && (
        <Notice tone="warning" title={say.spare.title}>
          {say.spare.body}
        </Notice>
      )}
      <FailureNotice error={add.error} />
      <Card title={say.title} description={say.description} actions={addButton}>
        <QueryView query={query}>
          {({ items }) => (
            <ItemList label={say.title}>
              {items.map((passkey) => (
                <PasskeyItem key={passkey.id} passkey={passkey} isOnlyOne={items.length === 1} />
              ))}
            </ItemList>
          )}
        </QueryView>
      </Card>
    </div>
  );
}
