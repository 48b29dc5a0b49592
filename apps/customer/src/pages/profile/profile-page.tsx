import { Avatar, Badge, Card, CardBody, CopyableText, Detail, Details, Page } from "@keyfold/ui";
import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { useAppInfo } from "../../app-info";
import { useMessages } from "../../messages/catalogue";
import { useSession } from "../../session";

export default function ProfilePage(): ReactNode {
  const { profile: words } = useMessages();
  const { user } = useSession();
  return (
    <Page title={words.title} description={words.description(useAppInfo().name)}>
      <Card>
        <CardBody>
          <div className="flex items-center gap-4">
            <Avatar name={user.displayName} isLarge />
            <bdi className="min-w-0 text-lg font-semibold tracking-tight wrap-anywhere">
              {user.displayName}
            </bdi>
          </div>
        </CardBody>
        <Details>
          <Detail label={words.name}>
            <bdi>{user.displayName}</bdi>
          </Detail>
          <Detail label={words.email}>
            <bdi>{user.email}</bdi>
            <Badge tone="success" icon={Check}>
              {words.verified}
            </Badge>
          </Detail>
          <Detail label={words.accountId}>
            <CopyableText value={user.id} what={words.accountIdInSentence} />
          </Detail>
        </Details>
      </Card>
    </Page>
  );
}
