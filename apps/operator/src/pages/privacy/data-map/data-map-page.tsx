import { Page, QueryView, Tabs } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { trpc } from "../../../api";
import { useTab } from "../../../lists/use-tab";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import { RehearseTab } from "./rehearse-tab";
import { TableGraph } from "./table-graph";

const say = words.dataMap;

function MapTab(): ReactNode {
  const query = useQuery(trpc.operator.dataMap.get.queryOptions());
  return (
    <QueryView query={query} bringsCards>
      {(map) => <TableGraph {...map} />}
    </QueryView>
  );
}

export default function DataMapPage(): ReactNode {
  const mayRehearse = useCan()("privacy:manage");
  const tab = useTab(["map", "rehearse"]);
  const tabs = [
    { id: "map", label: say.tabs.map, content: <MapTab /> },
    { id: "rehearse", label: say.tabs.rehearse, content: <RehearseTab /> },
  ] as const;
  return (
    <Page title={say.title} description={say.description}>
      {mayRehearse ? <Tabs label={say.title} tabs={tabs} {...tab} /> : <MapTab />}
    </Page>
  );
}
