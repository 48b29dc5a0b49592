import {
  Avatar,
  Badge,
  Button,
  Card,
  CardBody,
  CopyableText,
  Detail,
  Details,
  isolate,
  Page,
} from "@keyfold/ui";
import { Check } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useAppInfo } from "../../app-info";
import { useMessages } from "../../messages/catalogue";
import { useSession } from "../../session";
import { OnHold } from "../../shell/on-hold";
import { MailLanguage } from "./mail-language";
import { PendingEmailNotice } from "./pending-email-notice";
import { EmailDialog, NameDialog } from "./profile-dialogs";

export default function ProfilePage(): ReactNode {
  const { profile: words } = useMessages();
  const { user } = useSession();
  const [editing, setEditing] = useState<"name" | "email">();
  const close = (): void => setEditing(undefined);
  return (
    <Page title={words.title} description={words.description(isolate(useAppInfo().name))}>
      <PendingEmailNotice />
      <Card>
        <CardBody>
          <div className="flex items-center gap-4">
            <Avatar name={user.displayName} isLarge />
            <bdi className="line-clamp-2 min-w-0 text-lg font-semibold tracking-tight wrap-anywhere">
              {user.displayName}
            </bdi>
          </div>
        </CardBody>
        <Details>
          <Detail label={words.name}>
            <span className="min-w-0 flex-1">
              <bdi>{user.displayName}</bdi>
            </span>
            <Button size="small" aria-label={words.editName.label} onPress={() => setEditing("name")}>
              {words.editName.button}
            </Button>
          </Detail>
          <Detail label={words.email}>
            <span className="flex min-w-0 flex-1 basis-40 flex-wrap items-center gap-x-2 py-1">
              <bdi>{user.email}</bdi>
              <Badge tone="success" icon={Check}>
                {words.verified}
              </Badge>
            </span>
            <OnHold>
              {(hold) => (
                <Button
                  {...hold}
                  size="small"
                  aria-label={words.changeEmail.title}
                  onPress={() => setEditing("email")}
                >
                  {words.changeEmail.button}
                </Button>
              )}
            </OnHold>
          </Detail>
          <MailLanguage />
          <Detail label={words.accountId}>
            <CopyableText value={user.id} what={words.accountIdInSentence} />
          </Detail>
        </Details>
      </Card>
      {editing === "name" && <NameDialog onClose={close} />}
      {editing === "email" && <EmailDialog onClose={close} />}
    </Page>
  );
}
