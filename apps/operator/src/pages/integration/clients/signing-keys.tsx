import {
  Badge,
  Button,
  Card,
  CardBody,
  Checkbox,
  Item,
  ItemList,
  QueryView,
  RelativeTime,
} from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { RefreshCw, Signature } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { api, trpc } from "../../../api";
import { words } from "../../../wording";

const { keys } = words.clients;

function RotateDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [revoke, setRevoke] = useState(false);
  return (
    <DangerDialog
      title={keys.rotate}
      effects={revoke ? keys.revokeEffects : keys.effects}
      action={revoke ? keys.revokeAction : keys.rotate}
      isDangerous={revoke}
      run={(reason) => api.operator.clients.rotateSigningKeys.mutate({ revoke, reason })}
      done={keys.done}
      onClose={onClose}
    >
      <Checkbox label={keys.revoke} isSelected={revoke} onChange={setRevoke} />
    </DangerDialog>
  );
}

export function SigningKeys(): ReactNode {
  const query = useQuery(trpc.operator.clients.signingKeys.queryOptions());
  const [isRotating, setIsRotating] = useState(false);
  return (
    <Card
      title={keys.title}
      description={query.data && keys.description(query.data.rotationDays)}
      actions={
        <Button icon={RefreshCw} onPress={() => setIsRotating(true)}>
          {keys.rotate}
        </Button>
      }
    >
      <QueryView query={query}>
        {({ items }) =>
          items.length === 0 ? (
            <CardBody>
              <p className="text-muted">{keys.none}</p>
            </CardBody>
          ) : (
            <ItemList label={keys.title}>
              {items.map(({ id, state, since }) => (
                <Item
                  key={id}
                  icon={Signature}
                  tone={state === "current" ? "accent" : "neutral"}
                  title={id}
                  badges={
                    <Badge tone={state === "current" ? "success" : "neutral"}>{keys.states[state]}</Badge>
                  }
                >
                  <RelativeTime time={since} phrase={keys.since[state]} />
                </Item>
              ))}
            </ItemList>
          )
        }
      </QueryView>
      {isRotating && <RotateDialog onClose={() => setIsRotating(false)} />}
    </Card>
  );
}
