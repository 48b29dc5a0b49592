import { Page, Tabs } from "@keyfold/ui";
import type { ReactNode } from "react";
import { useTab } from "../../lists/use-tab";
import { useCan } from "../../session";
import { type SettingsTab, settingsTabs } from "../../shell/navigation";
import { words } from "../../wording";
import { ApiTokenTab } from "./api-token-tab";
import { ClientsTab } from "../integration/clients/clients-tab";
import { SetupTab } from "../oversight/setup/setup-checklist";
import { EmailsTab } from "./emails-tab";
import { FlagsTab } from "./flags-tab";
import { PasskeysTab } from "./passkeys-tab";
import { KeysTab } from "../integration/keys/keys-tab";
import { WebhooksTab } from "../integration/webhooks/webhooks-tab";

const { settings } = words;

const contents: Record<SettingsTab, ReactNode> = {
  flags: <FlagsTab />,
  clients: <ClientsTab />,
  keys: <KeysTab />,
  webhooks: <WebhooksTab />,
  "api-token": <ApiTokenTab />,
  passkeys: <PasskeysTab />,
  emails: <EmailsTab />,
  setup: <SetupTab />,
};

export default function SettingsPage(): ReactNode {
  const can = useCan();
  const tabs = settingsTabs
    .filter(({ requires }) => !requires || can(requires))
    .map((tab) => ({ ...tab, content: contents[tab.id] }));
  const choice = useTab(tabs.map(({ id }) => id) as string[] as [string, ...string[]]);
  return (
    <Page
      title={settings.title}
      description={tabs.some(({ requires }) => requires) ? settings.description : settings.tokenOnly}
    >
      <Tabs label={settings.title} tabs={tabs} {...choice} />
    </Page>
  );
}
