import { blankContent } from "./blank-values";
import { emailColumns } from "./declare-emails";
import { type Drafted, eraseOwnRows, exportOf } from "./drafted";
import { addLine, fateOf, type Lines, owning, through } from "./lines";
import { isUnique, type SchemaTable, shortName } from "./read-schema";
import { linksFrom, linksTo, type Survey } from "./survey";
import { namesLabel, namesPart } from "./vocabulary";

/** Rows that exist only for a part, as an image's thumbnails do. Left out, they would keep the part alive. */
function followRenditions(survey: Survey, lines: Lines, part: SchemaTable): void {
  for (const link of linksTo(survey, part)) {
    const { child, nullable } = link;
    const isLeaf = linksFrom(survey, child).length === 1 && linksTo(survey, child).length === 0;
    const saysWhose = emailColumns(child).length > 0 || child.columns.some(({ name }) => namesLabel(name));
    if (isLeaf && !nullable && !saysWhose && !lines.has(child) && !survey.people.has(child))
      addLine(lines, through(link, { erase: "delete", ...exportOf(child) }));
  }
}

/** Rows that the person's rows point at, and that are theirs alone: a postal address, an avatar, a settings row. */
export function followParts(survey: Survey, lines: Lines): void {
  const queue = new Set([
    ...survey.people.keys(),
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
      // A booked slot is one to one with its booking, but it is part of someone else's calendar.
      const hasOtherHome = linksFrom(survey, parent).some(
        (link) =>
          !link.nullable &&
          link.parent !== table &&
          (lines.has(link.parent) || survey.groups.has(link.parent)),
      );
      if (
        parent === table ||
        hasOtherHome ||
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
      followRenditions(survey, lines, parent);
    }
}

/** The person's public row, which their row of the user table points at. */
export function declarePersona(survey: Survey): Drafted[] {
  if (!survey.persona) return [];
  const { parent: table, child, column } = survey.persona;
  const referencedBy = { table: shortName(child), column };
  const policies = { referencedBy, ...eraseOwnRows(survey, table).policies, ...exportOf(table) };
  return [
    { table, policies, questions: ["Does each user have a row of their own here, which stands for them?"] },
  ];
}
