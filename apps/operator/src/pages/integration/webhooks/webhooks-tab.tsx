import { Button, Card, EmptyState, ItemList, QueryView } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { Plus, Webhook } from "lucide-react";
import { type ReactNode, useState } from "react";
import { trpc } from "../../../api";
import { words } from "../../../wording";
import { DeliveryLog } from "./delivery-log";
import { type Endpoint, type EndpointAction, EndpointDialog, EndpointForm } from "./endpoint-dialogs";
import { EndpointItem } from "./endpoint-item";

type OpenDialog = { action: "edit"; endpoint?: Endpoint } | { action: EndpointAction; endpoint: Endpoint };

const { webhooks } = words;

export function WebhooksTab(): ReactNode {
  const query = useQuery(
    trpc.operator.webhooks.list.queryOptions(
      {},
      {
        refetchInterval: ({ state }) =>
          state.data?.items.some((row) => row.pending > 0 && !row.paused) ? 1000 : 5000,
      },
    ),
  );
  const endpoints = query.data?.items ?? [];
  const [dialog, setDialog] = useState<OpenDialog>();
  const close = (): void => setDialog(undefined);

  return (
    <div className="flex flex-col gap-8">
      <Card
        title={webhooks.title}
        description={webhooks.description}
        actions={
          <Button variant="primary" icon={Plus} onPress={() => setDialog({ action: "edit" })}>
            {webhooks.create.open}
          </Button>
        }
      >
        <QueryView query={query}>
          {({ items }) =>
            items.length === 0 ? (
              <EmptyState icon={Webhook} title={webhooks.empty.title}>
                {webhooks.empty.body}
              </EmptyState>
            ) : (
              <ItemList label={webhooks.title}>
                {items.map((endpoint) => (
                  <EndpointItem
                    key={endpoint.id}
                    endpoint={endpoint}
                    onChoose={(action) => setDialog({ action, endpoint })}
                  />
                ))}
              </ItemList>
            )
          }
        </QueryView>
      </Card>
      {endpoints.length > 0 && <DeliveryLog endpoints={endpoints} />}
      {dialog?.action === "edit" ? (
        <EndpointForm endpoint={dialog.endpoint} onClose={close} />
      ) : (
        dialog && <EndpointDialog {...dialog} onClose={close} />
      )}
    </div>
  );
}
