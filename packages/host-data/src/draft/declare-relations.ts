import { blankContent } from "./blank-values";
import { type Drafted, eraseOwnRows, exportOf, leaveAsItIs, owns } from "./drafted";
import { followParts } from "./declare-parts";
import { addLine, fateOf, isDeclared, type Lines, owning, stays, through } from "./lines";
import { canDetach } from "./declare-people";
import { toSource } from "./to-source";
import { onDuplicateOf } from "./duplicates";
import type { Link } from "./find-links";
import { type SchemaTable, shortName } from "./read-schema";
import { holdsCredentials } from "./secrets";
import { linksFrom, linksTo, ownerLink, type Survey, withAllAbove } from "./survey";
import { phraseOf } from "./words";

/** Whether the child's rows are part of the parent's row, rather than rows that merely point at one. */
function isPartOfParent(survey: Survey, link: Link): boolean {
  const { child, parent, nullable, onDelete } = link;
  if (survey.people.has(child) || survey.people.has(parent) || child === parent) return false;
  if (survey.groups.has(child) && !survey.groups.has(parent)) return false;
  const isOnlyLink = linksFrom(survey, child).every(({ column }) => column === link.column);
  // Some ORMs leave every column nullable, and then only a name such as `order_items` tells.
  const isNamedFor = phraseOf(child.table).startsWith(`${phraseOf(parent.table)} `);
  return !nullable || onDelete === "cascade" || (onDelete !== "reset" && (isOnlyLink || isNamedFor));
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
  // Two of these can meet only where a merge makes their parents one.
  const parentsMeet = owning(lines, parent).some(({ policies: { userColumn, through } }) =>
    parent.uniqueKeys.some(({ columns }) => columns.includes(userColumn ?? through?.column ?? "")),
  );
  const duplicates = parentsMeet ? onDuplicateOf(survey, link).policies : {};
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
  const queue = new Set([...lines.keys()].filter((table) => owning(lines, table).some(stays)));
  for (const parent of queue)
    for (const link of linksTo(survey, parent)) {
      const { child } = link;
      if (
        link.nullable ||
        queue.has(child) ||
        (holdsCredentials(child) && isDeclared(lines, link)) ||
        hasOwnOwner(survey, lines, link) ||
        !isPartOfParent(survey, link)
      )
        continue;
      const emptied = blankContent(survey, child);
      const question = `These stay with their row of ${shortName(parent)}. To empty them, use set: ${toSource(emptied)}.`;
      const questions = Object.keys(emptied).length > 0 ? [question] : [];
      const line = holdsCredentials(child)
        ? through(link, { erase: "delete", ...exportOf(child) })
        : through(link, { ...leaveAsItIs, ...exportOf(child) }, ...questions);
      addLine(lines, line);
      queue.add(child);
    }
}

const mustNotCascade = (line: Drafted): boolean =>
  stays(line) && (owns(line) || line.policies.erase !== "detach");

/**
 * What else points at a row that an erasure deletes, by a key that would stop it. It may be someone else's, as a reply
 * is, so it lets go if it can. Otherwise the row is emptied and stays for as long as it is needed.
 */
function releaseReferences(survey: Survey, lines: Lines): void {
  const needed = new Map<SchemaTable, Link[]>();
  for (const link of survey.links) {
    const { child, parent, onDelete } = link;
    if (survey.people.has(parent) || isDeclared(lines, link)) continue;
    if (fateOf(lines, parent) !== "delete" || fateOf(lines, child) === "keep") continue;
    const isShared = survey.people.has(child) || survey.groups.has(child);
    if (onDelete === "cascade" && !isShared) {
      // The app means these to go with their parent, and erasure refuses to lose a staying row unless it is told so.
      if (lines.get(child)?.some(mustNotCascade))
        addLine(lines, through(link, { owns: false, erase: "delete" }));
    } else if (onDelete === "reset" || onDelete === "none") continue;
    else if (canDetach(link)) addLine(lines, through(link, { owns: false, erase: "detach" }));
    else needed.set(parent, [...(needed.get(parent) ?? []), link]);
  }
  for (const table of withAllAbove(survey, [...needed.keys()]))
    for (const { policies } of lines.get(table) ?? [])
      if (policies.erase === "delete") policies.set ??= blankContent(survey, table);

  for (const [parent, links] of needed) {
    const theirs = links.filter(({ child }) => ownerLink(survey, child));
    const names = [...new Set(theirs.map(({ child }) => shortName(child)))];
    if (names.length > 0)
      owning(lines, parent)[0]?.questions.push(
        `A row that other people's rows of ${names.join(" or ")} refer to is emptied, and stays. Should theirs go instead? ` +
          'Then declare those with `through`, owns: false and erase: "delete".',
      );
  }
}

/** Where some of a table's rows go and others stay, as sent and received messages do, each child follows its own kind. */
function narrowParents(lines: Lines): void {
  for (const { table, policies } of [...lines.values()].flat()) {
    const parent = [...lines.keys()].find((each) => shortName(each) === policies.through?.table);
    const sources = parent ? owning(lines, parent) : [];
    if (!policies.through || !sources.some(stays) || sources.every(stays) || holdsCredentials(table))
      continue;
    const followed = sources.filter((source) => stays(source) === (policies.erase === "anonymise"));
    policies.through.foundBy = [
      ...new Set(followed.flatMap(({ policies: each }) => each.userColumn ?? each.through?.column ?? [])),
    ];
  }
}

/** Adds the tables that name no person, and are theirs because of a row that does. */
export function declareRelations(survey: Survey, lines: Lines): void {
  followChildren(survey, lines);
  followParts(survey, lines);
  releaseReferences(survey, lines);
  followStayingRows(survey, lines);
  narrowParents(lines);
}
