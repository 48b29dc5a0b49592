import {
  ActionDialog,
  Badge,
  Button,
  Card,
  CardBody,
  FailureNotice,
  isolate,
  Item,
  ItemList,
  RelativeTime,
} from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { ArrowDown, Check, KeyRound, LogIn } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, trpc } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { useSession } from "../../session";
import { CodeForm } from "./code-form";
import { type OwnMerge, refreshMerges } from "./own-merge";

function AccountTile({ name, address, stays }: { name: string; address: string; stays: boolean }): ReactNode {
  const { open: words } = useMessages().merge;
  return (
    <div className={`min-w-0 rounded-xl border px-4 py-3 ${stays ? "border-accent/40" : "bg-canvas"}`}>
      <p className="flex items-center justify-between gap-2 text-muted">
        {name}
        <Badge tone={stays ? "accent" : "neutral"}>{stays ? words.stays : words.closes}</Badge>
      </p>
      <bdi className="font-medium wrap-anywhere">{address}</bdi>
    </div>
  );
}

function Step({
  title,
  isDone,
  children,
}: {
  title: string;
  isDone: boolean;
  children: ReactNode;
}): ReactNode {
  const { open: words } = useMessages().merge;
  const tone = isDone ? "success" : "neutral";
  return (
    <Item
      icon={isDone ? Check : KeyRound}
      tone={tone}
      title={title}
      badges={<Badge tone={tone}>{isDone ? words.done : words.waiting}</Badge>}
    >
      {!isDone && children}
    </Item>
  );
}

function SwitchAccount(): ReactNode {
  const { mutate, isPending, error } = useMutation({
    mutationFn: () => api.auth.logout.mutate(),
    onSuccess: () => location.reload(),
  });
  return (
    <div className="mt-3 flex flex-col items-start gap-3">
      <FailureNotice error={error} />
      <Button autoFocus variant="primary" icon={LogIn} isPending={isPending} onPress={() => mutate()}>
        {useMessages().merge.open.switchAccount}
      </Button>
    </div>
  );
}

function CancelDialog({ mergeId, onClose }: { mergeId: string; onClose: () => void }): ReactNode {
  const { cancel: words } = useMessages().merge;
  const cancel = useMutation(trpc.merge.cancel.mutationOptions({ onSuccess: refreshMerges }));
  return (
    <ActionDialog
      isDangerous
      title={words.title}
      description={words.description}
      action={words.action}
      dismissal={words.goBack}
      status={cancel}
      onAction={() => cancel.mutate({ mergeId })}
      onClose={onClose}
    />
  );
}

export function OpenMerge({ merge }: { merge: OwnMerge }): ReactNode {
  const { open: words, cancel } = useMessages().merge;
  const { email } = useSession().user;
  const [isCancelling, setCancelling] = useState(false);
  const other = merge.otherAddress ?? "";
  const own = { name: words.thisAccount, address: email };
  const theirs = { name: words.otherAccount, address: other };
  const [closing, staying] = merge.side === "primary" ? [theirs, own] : [own, theirs];

  return (
    <Card
      title={words.title(isolate(other))}
      description={<RelativeTime time={merge.expiresAt} phrase={words.ends} />}
      actions={<Button onPress={() => setCancelling(true)}>{cancel.action}</Button>}
    >
      <CardBody>
        <div className="grid items-center gap-2 sm:grid-cols-[1fr_auto_1fr] sm:gap-3">
          <AccountTile {...closing} stays={false} />
          <ArrowDown size={18} className="justify-self-center text-muted sm:-rotate-90" />
          <AccountTile {...staying} stays />
        </div>
        <p className="text-muted">{words.outcome}</p>
      </CardBody>
      <ItemList label={words.steps}>
        <Step title={words.ownStep} isDone={merge.ownVerified}>
          <p className="mb-4 wrap-anywhere">{words.ownHint(isolate(other))}</p>
          <CodeForm key={merge.side} merge={merge} />
        </Step>
        <Step title={words.otherStep} isDone={merge.otherVerified}>
          <p className="wrap-anywhere">{words.otherHint(isolate(other), isolate(email))}</p>
          {merge.ownVerified && <SwitchAccount />}
        </Step>
      </ItemList>
      {isCancelling && <CancelDialog mergeId={merge.mergeId} onClose={() => setCancelling(false)} />}
    </Card>
  );
}
