import { Badge, Button, Card, EmptyState, Facts, Item, ItemList, QueryView, RelativeTime } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { KeyRound, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { api, type Outputs, trpc } from "../../../api";
import { readAllPages } from "../../../lists/read-all-pages";
import { words } from "../../../wording";
import { CreateKeyDialog } from "./create-key-dialog";

type Key = Outputs["operator"]["keys"]["list"]["items"][number];

const { keys } = words;

/** The live keys come first, so that an old one is never hidden behind revoked ones. */
async function readKeys(): Promise<Key[]> {
  const { items } = await readAllPages(api.operator.keys.list.query);
  return items.sort((one, other) => Number(one.revokedAt !== null) - Number(other.revokedAt !== null));
}

function KeyItem({
  name,
  hint,
  scopes,
  createdAt,
  lastUsedAt,
  revokedAt,
  onRevoke,
}: Key & { onRevoke: () => void }): ReactNode {
  return (
    <Item
      icon={KeyRound}
      tone={revokedAt ? "neutral" : "accent"}
      title={name}
      badges={revokedAt && <Badge>{keys.revoked}</Badge>}
      actions={
        !revokedAt && (
          <Button size="small" aria-label={keys.revoke.title(name)} onPress={onRevoke}>
            {keys.revoke.action}
          </Button>
        )
      }
    >
      <Facts>
        {keys.ending(hint)}
        <RelativeTime time={createdAt} phrase={keys.created} />
        {lastUsedAt ? <RelativeTime time={lastUsedAt} phrase={keys.lastUsed} /> : keys.neverUsed}
      </Facts>
      <div className="mt-1.5 flex flex-wrap gap-1.5">
        {scopes.map((scope) => (
          <Badge key={scope} tone={scope === "users:recover" && !revokedAt ? "warning" : "neutral"}>
            {scope}
          </Badge>
        ))}
      </div>
    </Item>
  );
}

export function KeysTab(): ReactNode {
  const query = useQuery({ queryKey: trpc.operator.keys.pathKey(), queryFn: readKeys });
  const [dialog, setDialog] = useState<"create" | Key>();
  const close = (): void => setDialog(undefined);
  return (
    <Card
      title={keys.title}
      description={keys.description}
      actions={
        <Button variant="primary" icon={Plus} onPress={() => setDialog("create")}>
          {keys.create.open}
        </Button>
      }
    >
      <QueryView query={query}>
        {(all) =>
          all.length === 0 ? (
            <EmptyState icon={KeyRound} title={keys.empty.title}>
              {keys.empty.body}
            </EmptyState>
          ) : (
            <ItemList label={keys.title}>
              {all.map((key) => (
                <KeyItem {...key} key={key.id} onRevoke={() => setDialog(key)} />
              ))}
            </ItemList>
          )
        }
      </QueryView>
      {dialog === "create" && <CreateKeyDialog onClose={close} />}
      {typeof dialog === "object" && (
        <DangerDialog
          title={keys.revoke.title(dialog.name)}
          effects={keys.revoke.effects}
          action={keys.revoke.confirm}
          run={(reason) => api.operator.keys.revoke.mutate({ id: dialog.id, reason })}
          done={keys.revoke.done}
          onClose={close}
        />
      )}
    </Card>
  );
}
