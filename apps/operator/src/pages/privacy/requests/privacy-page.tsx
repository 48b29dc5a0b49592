import { Button, DataTable, EmptyState, Notice, Page } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { FilePlus2, FileUser } from "lucide-react";
import { type ReactNode, useState } from "react";
import { trpc } from "../../../api";
import { ChoiceFilter, FilterBar } from "../../../lists/filters";
import { keepRows, useList } from "../../../lists/use-list";
import { words } from "../../../wording";
import { FileRequestDialog } from "./file-request-dialog";
import { requestColumns } from "./request-columns";

const { privacy } = words;

function TableProblems(): ReactNode {
  const { data: problems = [] } = useQuery(trpc.operator.privacy.tableProblems.queryOptions());
  if (problems.length === 0) return null;
  return (
    <Notice tone="warning" title={privacy.tableProblems.title}>
      {problems.map(({ message }) => (
        <p key={message}>{message}</p>
      ))}
      <p>{privacy.tableProblems.remedy}</p>
    </Notice>
  );
}

export default function PrivacyPage(): ReactNode {
  const [isFiling, setFiling] = useState(false);
  const list = useList({ kind: ["export", "erasure"], state: ["open", "attention", "finished"] });
  const query = useQuery(
    trpc.operator.privacy.list.queryOptions(list.input, {
      ...keepRows,
      refetchInterval: ({ state }) =>
        state.data?.items.some(
          ({ status, lastError }) => status === "building" || (status === "scheduled" && lastError),
        )
          ? 2000
          : false,
    }),
  );
  const fileButton = (
    <Button variant="primary" icon={FilePlus2} onPress={() => setFiling(true)}>
      {privacy.file.button}
    </Button>
  );
  return (
    <Page title={privacy.title} description={privacy.description} actions={fileButton}>
      <TableProblems />
      <FilterBar>
        <ChoiceFilter label={privacy.kind} choices={privacy.kinds} {...list.filter("kind")} />
        <ChoiceFilter label={privacy.state} choices={privacy.states} {...list.filter("state")} />
      </FilterBar>
      <DataTable
        {...list.table}
        label={privacy.title}
        columns={requestColumns}
        rowKey={(row) => row.id}
        query={query}
        empty={
          <EmptyState icon={FileUser} title={privacy.empty.title}>
            {privacy.empty.body}
          </EmptyState>
        }
      />
      {isFiling && <FileRequestDialog onClose={() => setFiling(false)} />}
    </Page>
  );
}
