import type { Transaction } from "@keyfold/db";
import { counting, readCounts } from "../../map/count-rows";
import { findRows } from "../../map/find-rows";
import { heldValues, type Person } from "../../map/held-values";
import { findAppUsers, holdsId, sourcesOf, type UserTable } from "../../map/user-table";
import type { Layout } from "../rows/layout";
import type { Move } from "../rows/move";
import { notMovable } from "../rows/not-movable";
import type { MergePair } from "./merge-pair";

/** What a declaration's policy comes to for these two accounts. */
export interface Decision {
  declaration: UserTable;
  primaryRows: number;
  secondaryRows: number;
  /** The secondary's rows move, and this is how their column changes. */
  ids?: { from: string; to: string };
  /** Both accounts have rows, and only one account's can be in use. */
  keeps?: "primary" | "secondary";
}

/** The id that the column holds for each account, where both have one. */
function idsOf(declaration: UserTable, pair: MergePair, earlier: Decision[]): Decision["ids"] {
  const { finder } = declaration;
  const [[from, ...moreFrom], [to, ...moreTo]] = [
    heldValues(declaration, pair.secondary),
    heldValues(declaration, pair.primary),
  ];
  if (from === undefined) return undefined;
  if (finder.by === "row" && moreFrom.length + moreTo.length > 0)
    throw notMovable(
      declaration.name,
      `it holds the key of an account's one row in ${finder.shape.table}, but one account has several there.`,
    );
  if (to !== undefined) return to === from ? undefined : { from, to };
  if (finder.by !== "row") return undefined;
  // The primary has no such row and takes over the secondary's, whose key may be the very column that moves.
  return earlier.find(
    ({ declaration: source }) =>
      finder.sources.includes(source) && source.userColumn === finder.columns[0]?.there,
  )?.ids;
}

function decideOne(counted: Decision, pair: MergePair, earlier: Decision[]): Decision {
  const { declaration, primaryRows, secondaryRows } = counted;
  const { merge: policy, keepsBothRows, key } = declaration;
  if (policy === "stay" || !holdsId(declaration)) return counted;
  const ids = idsOf(declaration, pair, earlier);
  if (primaryRows === 0 || (policy === "move" && !keepsBothRows)) return { ...counted, ids };
  if (secondaryRows === 0 || (policy === "keep-primary" && !keepsBothRows)) return counted;
  const keeps = (policy === "ask" ? pair.choices[key] : undefined) ?? "primary";
  return { ...counted, keeps, ids: keeps === "secondary" && !keepsBothRows ? ids : undefined };
}

/** Whether the secondary's row in the app's user table becomes the primary's, which has none. */
export const linkPasses = ({ primary, secondary }: MergePair): boolean =>
  primary.appUser === null && secondary.appUser !== null;

/** A link that is a column of the app's user table passes as any account's id moves. */
function decideLink(decision: Decision, pair: MergePair): Decision {
  const link = decision.declaration.appUsers?.link;
  if (typeof link !== "object" || !linkPasses(pair)) return decision;
  return {
    ...decision,
    declaration: { ...decision.declaration, userColumn: link.column, finder: { by: "account" } },
    ids: { from: pair.secondary.userId, to: pair.primary.userId },
  };
}

/** One decision for each declaration, in their order. */
export async function decide(tx: Transaction, tables: UserTable[], pair: MergePair): Promise<Decision[]> {
  const countOf = (person: Person): Promise<number[]> =>
    readCounts(
      tx,
      tables.map((table) => counting(table, findRows(table, [person], "t"))),
    );
  const [ofPrimary, ofSecondary] = [await countOf(pair.primary), await countOf(pair.secondary)];
  const counted = tables.map((declaration, n) => ({
    declaration,
    primaryRows: ofPrimary[n] ?? 0,
    secondaryRows: ofSecondary[n] ?? 0,
  }));

  const decided = new Map<Decision, Decision>();
  const depth = ({ declaration }: Decision): number => sourcesOf(declaration).size;
  for (const each of counted.toSorted((one, other) => depth(one) - depth(other))) {
    const isAppUsers = each.declaration === findAppUsers(tables);
    decided.set(each, isAppUsers ? decideLink(each, pair) : decideOne(each, pair, [...decided.values()]));
  }
  return counted.map((each) => decided.get(each) ?? each);
}

export function movesOf(layout: Layout, decisions: Decision[]): Move[] {
  return decisions.flatMap(({ declaration, ids }) =>
    ids
      ? layout
          .portionsOf(declaration)
          .map((portion) => ({ ...portion, declaration, column: declaration.userColumn, ...ids }))
      : [],
  );
}
