import {
  ActionDialog,
  Badge,
  Button,
  Card,
  EmptyState,
  Facts,
  formatDate,
  isolate,
  Item,
  ItemList,
  Page,
  QueryView,
  RelativeTime,
  toast,
} from "@keyfold/ui";
import { useMutation, useQuery } from "@tanstack/react-query";
import { AppWindow } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, type Outputs, trpc } from "../../api";
import { useMessages } from "../../messages/catalogue";

type App = Outputs["auth"]["apps"]["list"][number];

function AppRow({ app, onDisconnect }: { app: App; onDisconnect: () => void }): ReactNode {
  const { apps, locale } = useMessages();
  const words = apps.connected;
  const button = (
    <Button size="small" aria-label={words.buttonFor(app.name)} onPress={onDisconnect}>
      {words.button}
    </Button>
  );
  const badge = app.selfRegistered && <Badge tone="warning">{words.unverified}</Badge>;
  return (
    <Item icon={AppWindow} title={app.name} badges={badge} actions={button}>
      <Facts>
        <RelativeTime time={app.lastUsedAt} phrase={words.lastUsed} />
        {app.offlineUntil ? words.until(formatDate(app.offlineUntil, locale)) : words.whileSignedIn}
      </Facts>
      <ul className="mt-1 list-disc ps-4 wrap-anywhere">
        <li>{apps.scopes.openid}</li>
        {app.scopes.map(
          (scope) =>
            scope !== "openid" && scope !== "offline_access" && <li key={scope}>{apps.scopes[scope]}</li>,
        )}
        {app.resources.map((resource) => (
          <li key={resource}>{apps.consent.resource(isolate(resource))}</li>
        ))}
      </ul>
    </Item>
  );
}

interface DisconnectDialogProps {
  app: App;
  onDisconnected: () => Promise<unknown>;
  onClose: () => void;
}

function DisconnectDialog({ app, onDisconnected, onClose }: DisconnectDialogProps): ReactNode {
  const { connected: words } = useMessages().apps;
  const name = isolate(app.name);
  const disconnect = useMutation({
    mutationFn: () => api.auth.apps.disconnect.mutate({ id: app.id }),
    async onSuccess() {
      await onDisconnected();
      onClose();
      toast(words.done(name));
    },
  });
  return (
    <ActionDialog
      title={words.question(name)}
      description={words.effect}
      action={words.button}
      isDangerous
      status={disconnect}
      onAction={disconnect.mutate}
      onClose={onClose}
    />
  );
}

export default function ConnectedAppsPage(): ReactNode {
  const { title, connected: words } = useMessages().apps;
  const apps = useQuery(trpc.auth.apps.list.queryOptions());
  const [chosen, setChosen] = useState<App>();
  return (
    <Page title={title} description={words.description}>
      <Card>
        <QueryView query={apps}>
          {(all) =>
            all.length === 0 ? (
              <EmptyState icon={AppWindow} title={words.none} />
            ) : (
              <ItemList label={title}>
                {all.map((app) => (
                  <AppRow key={app.id} app={app} onDisconnect={() => setChosen(app)} />
                ))}
              </ItemList>
            )
          }
        </QueryView>
      </Card>
      {chosen && (
        <DisconnectDialog app={chosen} onDisconnected={apps.refetch} onClose={() => setChosen(undefined)} />
      )}
    </Page>
  );
}
