import { ActionDialog, Button, Card, CardBody, ItemList, Page, QueryView, toast } from "@keyfold/ui";
import { useMutation, useQuery } from "@tanstack/react-query";
import { LogOut } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, trpc } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { DeviceRow } from "./device-row";

export default function DevicesPage(): ReactNode {
  const { devices: words } = useMessages();
  const devices = useQuery(trpc.auth.sessions.list.queryOptions());
  const [isConfirming, setConfirming] = useState(false);
  const hasOthers = devices.data?.some(({ current }) => !current);

  const signOutOthers = hasOthers && (
    <Button icon={LogOut} onPress={() => setConfirming(true)}>
      {words.signOutOthers.button}
    </Button>
  );

  return (
    <Page title={words.title} description={words.description} actions={signOutOthers}>
      <Card>
        <QueryView query={devices}>
          {(all) => (
            <ItemList label={words.list}>
              {all.map((device) => (
                <DeviceRow key={device.id} session={device} onSignedOut={devices.refetch} />
              ))}
            </ItemList>
          )}
        </QueryView>
        {hasOthers === false && (
          <CardBody>
            <p className="text-muted">{words.noOthers}</p>
          </CardBody>
        )}
      </Card>
      {isConfirming && (
        <SignOutOthersDialog onSignedOut={devices.refetch} onClose={() => setConfirming(false)} />
      )}
    </Page>
  );
}

interface SignOutOthersDialogProps {
  onSignedOut: () => Promise<unknown>;
  onClose: () => void;
}

function SignOutOthersDialog({ onSignedOut, onClose }: SignOutOthersDialogProps): ReactNode {
  const { signOutOthers: words } = useMessages().devices;
  const signOut = useMutation({
    mutationFn: () => api.auth.sessions.revokeOthers.mutate(),
    async onSuccess() {
      await onSignedOut();
      onClose();
      toast(words.done);
    },
  });
  return (
    <ActionDialog
      title={words.title}
      description={words.body}
      action={words.action}
      isDangerous
      status={signOut}
      onAction={signOut.mutate}
      onClose={onClose}
    />
  );
}
