import type { RowReport } from "@keyfold/files";
import { Badge, Button, Card, type Column, Person } from "@keyfold/ui";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { download } from "../../../actions/download";
import { TitledTable } from "../../../lists/titled-table";
import { words } from "../../../wording";
import type { Problem } from "./use-import";

const say = words.importing;
const mostShown = 100;

function stateOf({ outcome, user }: RowReport): ReactNode {
  if (outcome === "exists") return <Badge>{say.states.exists}</Badge>;
  if (user?.suspended) return <Badge tone="danger">{say.states.suspended}</Badge>;
  const [tone, state] = user?.emailVerified
    ? (["success", "verified"] as const)
    : (["warning", "unverified"] as const);
  return <Badge tone={tone}>{say.states[state]}</Badge>;
}

const columns: Column<RowReport>[] = [
  {
    header: say.columns.person,
    cell: ({ user }) => user && <Person displayName={user.displayName} email={user.email} />,
  },
  { header: say.columns.state, width: "w-36", cell: stateOf },
  {
    header: say.columns.created,
    width: "w-40",
    cell: ({ user }) => user?.createdAt?.slice(0, 16).replace("T", " "),
  },
  { header: say.columns.id, width: "w-1/6", cell: ({ user }) => user?.externalId },
  { header: say.columns.passkeys, width: "w-24", cell: ({ user }) => user?.passkeys },
];

const groups: Column<RowReport> = {
  header: say.columns.groups,
  cell: ({ user }) => user?.groups?.join(", "),
};

export function Sample({ rows }: { rows: RowReport[] }): ReactNode {
  const hasGroups = rows.some(({ user }) => user?.groups);
  return <TitledTable title={say.sample} columns={hasGroups ? [...columns, groups] : columns} rows={rows} />;
}

const placeOf = ({ line, file }: Problem): string => say.place(line, file !== undefined);
const verdictOf = ({ isRefusal }: Problem): string => (isRefusal ? say.refused : say.warning);

function saveList(problems: Problem[]): void {
  const lines = problems.map((problem) => `${placeOf(problem)}: ${verdictOf(problem)}: ${problem.text}\n`);
  const href = URL.createObjectURL(new Blob(lines, { type: "text/plain" }));
  download(href, "import-problems.txt");
  URL.revokeObjectURL(href);
}

export function Problems({ problems }: { problems: Problem[] }): ReactNode {
  const save = (
    <Button size="small" icon={Download} onPress={() => saveList(problems)}>
      {say.download}
    </Button>
  );
  return (
    <Card title={say.problems} actions={save}>
      <ul
        tabIndex={0}
        aria-label={say.problems}
        className="max-h-96 divide-y overflow-y-auto -outline-offset-2"
      >
        {problems.slice(0, mostShown).map((problem, at) => (
          <li key={at} className="flex flex-wrap items-baseline gap-x-3 gap-y-1 px-4 py-3 sm:px-6">
            <span className="min-w-16 font-medium tabular-nums">{placeOf(problem)}</span>
            <Badge tone={problem.isRefusal ? "danger" : "warning"}>{verdictOf(problem)}</Badge>
            <span className="min-w-0 flex-1 basis-64 wrap-anywhere">
              {problem.text}. {problem.remedy && say.remedies[problem.remedy]}
            </span>
          </li>
        ))}
        {problems.length > mostShown && (
          <li className="px-4 py-3 text-muted sm:px-6">{say.andMore(problems.length - mostShown)}</li>
        )}
      </ul>
    </Card>
  );
}
