import { Badge, type Column, Notice } from "@keyfold/ui";
import type { ReactNode } from "react";
import type { Outputs } from "../../../api";
import { TitledTable } from "../../../lists/titled-table";
import { words } from "../../../wording";
import { number } from "../../../wording/counts";
import { shortName } from "./table-graph";

type Rehearsal = Outputs["operator"]["dataMap"]["rehearse"];

const say = words.dataMap.rehearsal;
const { columns } = say;

const tableColumn: Column<{ table: string; declared?: boolean }> = {
  header: columns.table,
  cell: ({ table, declared }) => (
    <span className="flex flex-wrap items-center gap-2 font-medium wrap-anywhere">
      <bdi>{shortName(table)}</bdi>
      {declared === false && <Badge tone="warning">{say.undeclared}</Badge>}
    </span>
  ),
};

function countColumn<Name extends "rows" | "inserted" | "updated" | "deleted">(
  name: Name,
): Column<Record<Name, number>> {
  return { header: columns[name], cell: (row) => number(row[name]), width: "w-28" };
}

function Writes({ changes, others }: Rehearsal): ReactNode {
  if (changes.length === 0) return <p>{say.noChanges}</p>;
  const [updated, deleted] = [countColumn("updated"), countColumn("deleted")];
  return (
    <>
      <TitledTable
        title={say.changes}
        rows={changes}
        columns={[tableColumn, countColumn("inserted"), updated, deleted]}
      />
      <TitledTable title={say.others} rows={others} columns={[tableColumn, updated, deleted]} />
      {others.length === 0 && <p>{say.noOthers}</p>}
    </>
  );
}

function Result(rehearsal: Rehearsal): ReactNode {
  const { kind, files, shared, others, traces } = rehearsal;
  const filled = files.filter(({ rows }) => rows > 0);
  const needsReading = shared.length + others.length + traces.length > 0;
  return (
    <>
      <Notice tone={needsReading ? "warning" : "success"}>
        {say.done} {needsReading && say.check}
      </Notice>
      <TitledTable
        title={say.files}
        rows={filled}
        columns={[
          tableColumn,
          countColumn("rows"),
          {
            header: columns.exported,
            cell: (file) => <span className="wrap-anywhere">{file.columns.join(", ")}</span>,
          },
        ]}
      />
      {kind === "export" && filled.length === 0 && <p>{say.noFiles}</p>}
      <TitledTable title={say.others} rows={shared} columns={[tableColumn, countColumn("rows")]} />
      {kind !== "export" && <Writes {...rehearsal} />}
      <TitledTable
        title={say.traces[kind]}
        rows={traces}
        columns={[
          tableColumn,
          { header: columns.column, cell: ({ column }) => <bdi className="wrap-anywhere">{column}</bdi> },
          { header: columns.holds, cell: ({ holds }) => say.holds[holds] },
          countColumn("rows"),
        ]}
      />
      {traces.length === 0 && <p>{say.noTraces}</p>}
    </>
  );
}

export function RehearsalReport(rehearsal: Rehearsal): ReactNode {
  const { refusal, unsearched, unmapped, notes } = rehearsal;
  const list = (tables: string[]): string => tables.map(shortName).join(", ");
  return (
    <>
      {refusal ? (
        <Notice tone="danger" title={say.refused}>
          {refusal.message}
        </Notice>
      ) : (
        <Result {...rehearsal} />
      )}
      {unsearched.length > 0 && <Notice tone="warning">{say.unsearched(list(unsearched))}</Notice>}
      {unmapped.length > 0 && <Notice tone="warning">{say.unmapped(list(unmapped))}</Notice>}
      {notes.map((note) => (
        <Notice key={note} tone="neutral">
          {note}
        </Notice>
      ))}
    </>
  );
}
