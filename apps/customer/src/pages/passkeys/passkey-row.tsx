import { Badge, Button, Facts, formatDate, Item, RelativeTime } from "@keyfold/ui";
import { Cloud, CloudOff, Fingerprint, Usb } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import { useMessages } from "../../messages/catalogue";
import type { Passkey } from "./passkey";
import { RemovePasskeyDialog } from "./remove-passkey-dialog";
import { RenamePasskeyDialog } from "./rename-passkey-dialog";

interface PasskeyRowProps {
  passkey: Passkey;
  isOnlyOne: boolean;
  /** It opened this browser's session. */
  isUsedHere: boolean;
}

export function PasskeyRow({ passkey, isOnlyOne, isUsedHere }: PasskeyRowProps): ReactNode {
  const { passkeys: words, locale } = useMessages();
  const [dialog, setDialog] = useState<"rename" | "remove">();
  const reasonId = useId();
  const { label, provider, backedUp, transports, createdAt, lastUsedAt } = passkey;
  const close = (): void => setDialog(undefined);

  const badges = (
    <>
      <Badge tone={backedUp ? "success" : "neutral"} icon={backedUp ? Cloud : CloudOff}>
        {backedUp ? words.synced : words.notSynced}
      </Badge>
      {isUsedHere && !isOnlyOne && <Badge tone="accent">{words.usedHere}</Badge>}
    </>
  );
  const actions = (
    <>
      <Button size="small" aria-label={words.rename.buttonFor(label)} onPress={() => setDialog("rename")}>
        {words.rename.button}
      </Button>
      <Button
        size="small"
        aria-label={words.remove.buttonFor(label)}
        aria-describedby={isOnlyOne ? reasonId : undefined}
        isDisabled={isOnlyOne}
        onPress={() => setDialog("remove")}
      >
        {words.remove.button}
      </Button>
    </>
  );

  return (
    <Item
      icon={transports?.includes("usb") ? Usb : Fingerprint}
      title={label}
      badges={badges}
      actions={actions}
    >
      <Facts>
        {provider !== label && provider}
        {words.addedOn(formatDate(createdAt, locale))}
        {lastUsedAt ? <RelativeTime time={lastUsedAt} phrase={words.lastUsed} /> : words.neverUsed}
      </Facts>
      {isOnlyOne && <p id={reasonId}>{words.remove.onlyOne}</p>}
      {dialog === "rename" && <RenamePasskeyDialog passkey={passkey} onClose={close} />}
      {dialog === "remove" && (
        <RemovePasskeyDialog passkey={passkey} isUsedHere={isUsedHere} onClose={close} />
      )}
    </Item>
  );
}
