import { blankContent } from "./blank-values";
import { type Drafted, eraseOwnRows, exportOf, leaveAsItIs, owns, type Policies } from "./drafted";
import { onDuplicateOf } from "./duplicates";
import type { Link } from "./find-links";
import { isUnique, type SchemaTable, shortName } from "./read-schema";
import { holdsCredentials } from "./secrets";
import { linksFrom, linksTo, ownerLink, type Survey } from "./survey";
import { namesPart } from "./vocabulary";

/** The draft so far, by table. */
export type Lines = Map<SchemaTable, Drafted[]>;

export function addLine(lines: Lines, line: Drafted): void {
  lines.set(line.table, [...(lines.get(line.table) ?? []), line]);
}

const owning = (lines: Lines, table: SchemaTable): Drafted[] =>
  (lines.get(table) ?? []).filter((line) => owns(line) && !line.policies.referencedBy);

/** What an erasure does to the rows that `through` this table would follow. */
function fateOf(lines: Lines, table: SchemaTable): "delete" | "keep" | "stay" | undefined {
  const policies = owning(lines, table).map(({ policies: { erase } }) => erase);
  if (policies.length === 0) return undefined;
  if (policies.includes("keep")) return "keep";
  return policies.every((erase) => erase === "delete") ? "delete" : "stay";
}

const isDeclared = (lines: Lines, { child, column, parent }: Link): boolean =>
  (lines.get(child) ?? []).some(
    ({ policies: { through } }) => through?.column === column && through.table === shortName(parent),
  );

function through(link: Link, policies: Policies, ...questions: string[]): Drafted {
  const { child, column, parent, where, onDelete } = link;
  const guessed = `Does "${column}", with no foreign key, refer to ${shortName(parent)}?`;
  return {
    table: child,
    policies: { through: { column, table: shortName(parent) }, where, ...policies },
    questions: onDelete === "none" ? [guessed, ...questions] : questions,
  };
}

/** Whether the child's rows are part of the parent's row, rather than rows that merely point at one. */
function isPartOfParent(survey: Survey, link: Link): boolean {
  const { child, parent, nullable, onDelete } = link;
  if (survey.people.has(child) || survey.people.has(parent) || child === parent) return false;
  if (survey.groups.has(child) && !survey.groups.has(parent)) return false;
  const isOnlyLink = linksFrom(survey, child).every(({ column }) => column === link.column);
  return !nullable || onDelete === "cascade" || (onDelete !== "reset" && isOnlyLink);
}

/** Whether a column of the table says whose each row is, so that no parent has to. */
function hasOwnOwner(survey: Survey, lines: Lines, { child, column }: Link): boolean {
  const owner = ownerLink(survey, child);
  if (!owner || owner.where) return false;
  // One that finds only the rows outside any team leaves the others to their team.
  return owning(lines, child).some(
    ({ policies }) => policies.userColumn === owner.column && policies.where?.[column] !== null,
  );
}

function declareChild(survey: Survey, lines: Lines, link: Link): Drafted {
  const { child, parent } = link;
  const reason = owning(lines, parent).find(({ policies }) => policies.reason)?.policies.reason;
  const erase = reason
    ? { policies: { erase: "keep" as const, reason }, questions: [] }
    : eraseOwnRows(survey, child);
  // A signer's row goes with the document, but it is the signer's to export.
  if (owning(lines, child).some(({ policies }) => policies.holds === "email"))
    return through(link, { owns: false, ...erase.policies }, ...erase.questions);
  const { policies: duplicates } = onDuplicateOf(survey, link);
  return through(link, { ...duplicates, ...erase.policies, ...exportOf(child) }, ...erase.questions);
}

/** Breadth first, so that each table hangs from its nearest parent. Foreign keys come before names. */
function followChildren(survey: Survey, lines: Lines): void {
  const queue = new Set(
    [...lines.keys()].filter((table) => ["delete", "keep"].includes(fateOf(lines, table) ?? "")),
  );
  const placed = new Set<SchemaTable>();
  for (const byName of [false, true])
    for (const parent of queue)
      for (const link of linksTo(survey, parent)) {
        const { child, where, nullable, onDelete } = link;
        // Each type of a type-and-id pair, and each of several optional parents, has rows of its own.
        const isCovered = placed.has(child) || hasOwnOwner(survey, lines, link) || isDeclared(lines, link);
        if (isCovered || (onDelete === "none" && !byName) || !isPartOfParent(survey, link)) continue;
        addLine(lines, declareChild(survey, lines, link));
        if (!where && !nullable) placed.add(child);
        if (fateOf(lines, child) !== "stay") queue.add(child);
      }
}

/** Rows under one that stays, such as the signature of a signer. They are exported, and they stay too. */
function followStayingRows(survey: Survey, lines: Lines): void {
  const queue = new Set([...lines.keys()].filter((table) => fateOf(lines, table) === "stay"));
  for (const parent of queue)
    for (const link of linksTo(survey, parent)) {
      const { child } = link;
      // Its own children would otherwise be deleted from under a row that stays.
      const leadsToDeletes =
        fateOf(lines, child) === "delete" && linksTo(survey, child).some((each) => isDeclared(lines, each));
      if (
        link.nullable ||
        leadsToDeletes ||
        queue.has(child) ||
        hasOwnOwner(survey, lines, link) ||
        !isPartOfParent(survey, link)
      )
        continue;
      const question = `These stay with their row of ${shortName(parent)}. Should \`set\` empty any column?`;
      const line = holdsCredentials(child)
        ? through(link, { erase: "delete", ...exportOf(child) })
        : through(link, { ...leaveAsItIs, ...exportOf(child) }, question);
      addLine(lines, line);
      queue.add(child);
    }
}

/** Rows that the person's rows point at, and that are theirs alone: a postal address, an avatar, a settings row. */
function followParts(survey: Survey, lines: Lines): void {
  const queue = new Set([
    survey.users,
    ...[...lines.keys()].filter((table) => fateOf(lines, table) === "delete"),
  ]);
  const taken = new Set([...lines.keys()].filter((table) => owning(lines, table).length > 0));
  for (const table of queue)
    for (const { parent, column, onDelete, where } of linksFrom(survey, table)) {
      if (
        taken.has(parent) ||
        survey.people.has(parent) ||
        survey.groups.has(parent) ||
        where ||
        onDelete === "none"
      )
        continue;
      if (
        parent === table ||
        !(namesPart(parent.table) || (isUnique(table, column) && !table.primaryKey.includes(column)))
      )
        continue;
      const mayStay =
        survey.underAccounts.has(parent) &&
        !linksFrom(survey, table).find((link) => link.column === column)?.nullable;
      const referencedBy = { table: shortName(table), column };
      const set = mayStay ? blankContent(survey, parent) : undefined;
      addLine(lines, {
        table: parent,
        policies: { referencedBy, erase: "delete", set, ...exportOf(parent) },
        questions: [],
      });
      queue.add(parent);
    }
}

/** What else points at a row that an erasure deletes, by a key that would stop it. */
function releaseReferences(survey: Survey, lines: Lines): void {
  for (const link of survey.links) {
    const { child, parent, column, nullable, onDelete } = link;
    if (onDelete !== "refuse" || survey.people.has(parent) || isDeclared(lines, link)) continue;
    if (fateOf(lines, parent) !== "delete" || fateOf(lines, child) === "keep") continue;
    const [first] = lines.get(child) ?? [];
    if (nullable) addLine(lines, through(link, { owns: false, erase: "detach" }));
    else if (first && !ownerLink(survey, child) && !survey.groups.has(child))
      addLine(lines, through(link, { owns: false, erase: "delete" }));
    else
      (first ?? lines.get(parent)?.[0])?.questions.push(
        `Can a row of ${shortName(child)} refer to someone else's row of ${shortName(parent)}? It would stop their erasure. ` +
          `To delete it too, add { table: ${JSON.stringify(shortName(child))}, through: { column: ${JSON.stringify(column)}, table: ${JSON.stringify(shortName(parent))} }, owns: false, erase: "delete" }.`,
      );
  }
}

/** Adds the tables that name no person, and are theirs because of a row that does. */
export function declareRelations(survey: Survey, lines: Lines): void {
  followChildren(survey, lines);
  followParts(survey, lines);
  releaseReferences(survey, lines);
  followStayingRows(survey, lines);
}
