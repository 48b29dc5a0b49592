import { Page, Tabs } from "@keyfold/ui";
import type { ReactNode } from "react";
import { useTab } from "../../lists/use-tab";
import { type Permission, useCan } from "../../session";
import { words } from "../../wording";
import { ApiTokenTab } from "./api-token-tab";
import { ClientsTab } from "../integration/clients/clients-tab";
import { FlagsTab } from "./flags-tab";
import { PasskeysTab } from "./passkeys-tab";
import { KeysTab } from "../integration/keys/keys-tab";
import { WebhooksTab } from "../integration/webhooks/webhooks-tab";

const { settings } = words;

/** An operator sees the tabs that they may use. */
const allTabs: { id: string; label: string; content: ReactNode; requires?: Permission }[] = [
  { id: "flags", label: settings.flags.tab, content: <FlagsTab />, requires: "flags:manage" },
  { id: "clients", label: words.clients.tab, content: <ClientsTab />, requires: "clients:manage" },
  { id: "keys", label: words.keys.tab, content: <KeysTab />, requires: "keys:manage" },
  { id: "webhooks", label: words.webhooks.tab, content: <WebhooksTab />, requires: "webhooks:manage" },
  { id: "api-token", label: settings.apiToken.tab, content: <ApiTokenTab /> },
  { id: "passkeys", label: settings.passkeys.tab, content: <PasskeysTab /> },
];

export default function SettingsPage(): ReactNode {
  const can = useCan();
  const tabs = allTabs.filter(({ requires }) => !requires || can(requires));
  const choice = useTab(tabs.map(({ id }) => id) as [string, ...string[]]);
  return (
    <Page
      title={settings.title}
      description={tabs.some(({ requires }) => requires) ? settings.description : settings.tokenOnly}
    >
      <Tabs label={settings.title} tabs={tabs} {...choice} />
    </Page>
  );
}
