import { Badge, Card, CardBody, Notice, SearchField, type Tone } from "@keyfold/ui";
import { TriangleAlert, UserRound } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Outputs } from "../../../api";
import { words } from "../../../wording";

type DataMap = Outputs["operator"]["dataMap"]["get"];
type Table = DataMap["tables"][number];
type Declaration = Table["declarations"][number];

const say = words.dataMap;

const eraseTones: Partial<Record<Declaration["erase"], Tone>> = { keep: "accent", block: "accent" };

export const shortName = (name: string): string => name.replace(/^public\./, "");

function Edge({
  by,
  column,
  from,
  where,
  owns,
  exported,
  omitted,
  erase,
  merge,
}: Omit<Declaration, "key">): ReactNode {
  return (
    <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-1">
      <p className="min-w-0 text-[0.8125rem]/5 text-muted">
        {say.by[by](column, shortName(from))}
        {where && say.where(where)}
      </p>
      <p className="flex min-w-0 flex-wrap gap-1 *:max-w-full *:whitespace-normal!">
        <Badge tone={exported ? "success" : "neutral"}>
          {exported ? say.exported(omitted.length) : owns ? say.notExported : say.mention}
        </Badge>
        <Badge tone={eraseTones[erase]}>{say.erase[erase]}</Badge>
        {merge && <Badge>{say.merge[merge]}</Badge>}
      </p>
    </div>
  );
}

function Node({ name, state, declarations, problems }: Table): ReactNode {
  const look = state === "unmapped" ? "border-dashed border-warning" : "bg-surface";
  return (
    <div
      role="group"
      aria-label={shortName(name)}
      className={`flex flex-col gap-1.5 rounded-xl border px-3 py-2 wrap-anywhere ${look}`}
    >
      <p className="flex flex-wrap items-center gap-2 font-medium">
        <bdi>{shortName(name)}</bdi>
        {state === "unmapped" && (
          <Badge tone="warning" icon={TriangleAlert}>
            {say.unmapped}
          </Badge>
        )}
        {problems.length > 0 && <Badge tone="danger">{say.problem}</Badge>}
      </p>
      {declarations.map(({ key, ...declaration }) => (
        <Edge key={key} {...declaration} />
      ))}
      {problems.map((problem) => (
        <p key={problem} className="text-[0.8125rem]/5">
          {problem}
        </p>
      ))}
    </div>
  );
}

/** Each item draws its own stretch of the trunk, and the branch to its table. */
const branch =
  "relative ps-2.5 pt-2 sm:ps-5 before:absolute before:start-0 before:top-0 before:h-full before:border-s before:border-edge last:before:h-7 " +
  "after:absolute after:start-0 after:top-7 after:w-2.5 after:border-t after:border-edge sm:after:w-5";

function Branches({ tables, parent }: { tables: Table[]; parent: string }): ReactNode {
  const children = tables.filter((table) => table.parent === parent);
  if (children.length === 0) return null;
  // The app's user comes before the tables that only know an email address.
  const isUser = ({ declarations }: Table): number => Number(declarations.some(({ by }) => by === "link"));
  return (
    <ul className="ms-1.5 sm:ms-4">
      {children
        .sort((one, other) => isUser(other) - isUser(one))
        .map((table) => (
          <li key={table.name} className={branch}>
            <Node {...table} />
            <Branches tables={tables} parent={table.name} />
          </li>
        ))}
    </ul>
  );
}

/** The tables whose names hold the text, with those on the way to them. */
function narrow(tables: Table[], text: string): Table[] {
  const kept = new Set(
    tables.filter(({ name }) => shortName(name).toLowerCase().includes(text.toLowerCase())),
  );
  for (const { parent } of kept) for (const table of tables) if (table.name === parent) kept.add(table);
  return tables.filter((table) => kept.has(table));
}

export function TableGraph({ root, tables }: DataMap): ReactNode {
  const [typed, setTyped] = useState("");
  const shown = narrow(tables, typed.trim());
  const inState = (state: Table["state"]): Table[] => tables.filter((table) => table.state === state);
  const [declared, unmapped, ignored] = [inState("declared"), inState("unmapped"), inState("ignored")];
  const leftOut = shown.filter(({ state }) => state === "ignored");
  const apart = shown.filter(({ parent, state }) => parent === null && state !== "ignored");
  return (
    <>
      {unmapped.length > 0 && (
        <Notice tone="warning" title={say.unmappedNotice.title}>
          {say.unmappedNotice.body}
        </Notice>
      )}
      <Card
        title={say.graph}
        description={
          tables.length > 0 ? say.summary(declared.length, unmapped.length, ignored.length) : say.empty
        }
      >
        <CardBody>
          {tables.length > 0 && (
            <div className="max-w-sm">
              <SearchField label={say.search} value={typed} onChange={setTyped} />
            </div>
          )}
          {typed && shown.length === 0 && <p role="status">{say.noMatch}</p>}
          <div>
            <p className="flex w-fit items-center gap-2 rounded-xl bg-accent-soft px-3 py-2 font-medium text-accent-ink">
              <UserRound size={16} />
              {say.account}
            </p>
            <Branches tables={shown} parent={root} />
          </div>
        </CardBody>
      </Card>
      {apart.length > 0 && (
        <Card {...say.apart}>
          <CardBody>
            <div className="grid gap-2 sm:grid-cols-2">
              {apart.map((table) => (
                <Node key={table.name} {...table} />
              ))}
            </div>
          </CardBody>
        </Card>
      )}
      {leftOut.length > 0 && (
        <Card {...say.ignored}>
          <CardBody>
            <p className="wrap-anywhere">{leftOut.map(({ name }) => shortName(name)).join(", ")}</p>
          </CardBody>
        </Card>
      )}
    </>
  );
}
