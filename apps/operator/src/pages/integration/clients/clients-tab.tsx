import { Button, Card, CopyableText, Detail, Details, EmptyState, ItemList, QueryView } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { AppWindow, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, trpc } from "../../../api";
import { readAllPages } from "../../../lists/read-all-pages";
import { words } from "../../../wording";
import { ClientDialog } from "./client-dialog";
import { ClientItem } from "./client-item";
import { SigningKeys } from "./signing-keys";

const { clients } = words;

export function ClientsTab(): ReactNode {
  const query = useQuery({
    queryKey: trpc.operator.clients.pathKey(),
    queryFn: () => readAllPages(api.operator.clients.list.query),
  });
  const [isAdding, setIsAdding] = useState(false);
  return (
    <div className="flex flex-col gap-6">
      <Card
        title={clients.title}
        description={clients.description}
        actions={
          <Button variant="primary" icon={Plus} onPress={() => setIsAdding(true)}>
            {clients.create.open}
          </Button>
        }
      >
        <QueryView query={query}>
          {({ issuer, items }) => (
            <>
              <Details>
                <Detail label={clients.issuer}>
                  <CopyableText value={issuer} what={clients.issuer} />
                </Detail>
              </Details>
              {items.length === 0 ? (
                <EmptyState icon={AppWindow} title={clients.empty.title}>
                  {clients.empty.body}
                </EmptyState>
              ) : (
                <ItemList label={clients.title}>
                  {items.map((client) => (
                    <ClientItem key={client.id} client={client} />
                  ))}
                </ItemList>
              )}
            </>
          )}
        </QueryView>
      </Card>
      <SigningKeys />
      {isAdding && <ClientDialog onClose={() => setIsAdding(false)} />}
    </div>
  );
}
