import { Badge, Button, Facts, FailureNotice, Item, RelativeTime, toast } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { Globe, Laptop, Smartphone, Tablet, Terminal } from "lucide-react";
import type { ReactNode } from "react";
import { api, type Outputs } from "../../api";
import { type Messages, useMessages } from "../../messages/catalogue";

type DeviceSession = Outputs["auth"]["sessions"]["list"][number];

const icons = { computer: Laptop, phone: Smartphone, tablet: Tablet, other: Globe };

function nameOf({ carrier, device: { browser, os } }: DeviceSession, words: Messages["devices"]): string {
  if (carrier === "bearer") return words.apiToken;
  return browser && os ? words.name(browser, os) : (browser ?? os ?? words.unknown);
}

interface DeviceRowProps {
  session: DeviceSession;
  onSignedOut: () => Promise<unknown>;
}

export function DeviceRow({ session, onSignedOut }: DeviceRowProps): ReactNode {
  const { devices: words } = useMessages();
  const { id, current, carrier, device, ipPrefix, createdAt, lastSeenAt } = session;
  const name = nameOf(session, words);
  const signOut = useMutation({
    mutationFn: () => api.auth.sessions.revoke.mutate({ id }),
    async onSuccess() {
      await onSignedOut();
      toast(words.signOut.done(name));
    },
  });

  const signOutButton = !current && (
    <Button
      size="small"
      aria-label={words.signOut.buttonFor(name)}
      isPending={signOut.isPending}
      onPress={() => signOut.mutate()}
    >
      {words.signOut.button}
    </Button>
  );

  return (
    <Item
      icon={carrier === "bearer" ? Terminal : icons[device.kind]}
      tone={current ? "accent" : "neutral"}
      title={name}
      badges={current && <Badge tone="accent">{words.current}</Badge>}
      actions={signOutButton}
    >
      <Facts>
        {current ? words.activeNow : <RelativeTime time={lastSeenAt} phrase={words.lastActive} />}
        <RelativeTime time={createdAt} phrase={words.signedIn} />
        {ipPrefix && words.network(ipPrefix)}
      </Facts>
      {signOut.isError && (
        <div className="mt-2">
          <FailureNotice error={signOut.error} />
        </div>
      )}
    </Item>
  );
}
