import type { ReactNode } from "react";
import { Tab, TabList, TabPanel, Tabs as AriaTabs } from "react-aria-components";

interface TabsProps<Id extends string> {
  label: string;
  tabs: readonly { id: Id; label: ReactNode; content: ReactNode }[];
  selected: Id;
  onChange: (id: Id) => void;
}

export function Tabs<Id extends string>({ label, tabs, selected, onChange }: TabsProps<Id>): ReactNode {
  return (
    <AriaTabs
      selectedKey={selected}
      onSelectionChange={(key) => onChange(key as Id)}
      className="flex flex-col gap-6"
    >
      <TabList aria-label={label} className="flex flex-wrap gap-x-6 border-b">
        {tabs.map((tab) => (
          <Tab
            key={tab.id}
            id={tab.id}
            className="flex min-h-10 shrink-0 cursor-pointer items-center gap-2 border-b-2 border-transparent font-medium text-muted -outline-offset-2! hover:text-ink data-selected:border-accent-ink data-selected:text-ink"
          >
            {tab.label}
          </Tab>
        ))}
      </TabList>
      {tabs.map((tab) => (
        <TabPanel key={tab.id} id={tab.id} className="flex flex-col gap-6">
          {tab.content}
        </TabPanel>
      ))}
    </AriaTabs>
  );
}
