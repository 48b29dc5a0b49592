import type { SetValues } from "../map/declaration";
import { isText } from "../map/value-sql";
import { blankDetails } from "./blank-values";
import { type Drafted, eraseOwnRows, exportOf, leaveAsItIs, type Policies } from "./drafted";
import { mergeOf } from "./duplicates";
import type { Link } from "./find-links";
import { type SchemaTable, shortName } from "./read-schema";
import { holdsCredentials } from "./secrets";
import { isMembership, linksFrom, ownerLink, personalMark, personLinks, type Survey } from "./survey";
import {
  namesAccounting,
  namesForum,
  namesLog,
  namesMention,
  namesOwnActivity,
  namesRecipient,
  namesSharedStore,
} from "./vocabulary";
import { phraseOf, stemOf } from "./words";

function line(survey: Survey, link: Link, policies: Policies, ...questions: string[]): Drafted {
  const { child, column, parent, references } = link;
  const isOtherKey = parent === survey.users && references !== survey.key;
  const holds = isOtherKey ? { table: shortName(parent) } : survey.people.get(parent);
  const where = link.where || policies.where ? { ...link.where, ...policies.where } : undefined;
  return {
    table: child,
    policies: { userColumn: column, holds, merge: "move", ...policies, where },
    questions,
  };
}

/** A second null would break a unique key under NULLS NOT DISTINCT, and a check may forbid the first. */
export const canDetach = ({ child, column, nullable }: Link): boolean =>
  nullable &&
  !child.uniqueKeys.some(({ columns, nullsCollide }) => nullsCollide && columns.includes(column)) &&
  !child.checks.some(({ columns, test }) => columns.includes(column) && /IS (?:NOT )?NULL|num_n/.test(test));

/** The row stays, and stops naming the person. */
function letGo(survey: Survey, link: Link, details: SetValues): Policies {
  const names = Object.keys(details);
  const set = names.length > 0 ? details : undefined;
  if (canDetach(link))
    return names.every((name) => details[name] === null)
      ? { erase: "detach", scrub: set && names }
      : { erase: "anonymise", set: { [link.column]: null, ...details } };
  const isOnce = link.child.uniqueKeys.some(({ columns }) => columns.includes(link.column));
  if (survey.hasPlaceholder && link.parent === survey.users && !isOnce) return { erase: "reassign", set };
  return { ...leaveAsItIs, set: details };
}

/** `actor_email` goes with `actor_id`. */
const detailsBeside = (survey: Survey, { child, column }: Link): SetValues =>
  blankDetails(survey, child, (name) => phraseOf(name).startsWith(`${stemOf(column)} `));

const mention = (survey: Survey, link: Link): Policies => ({
  owns: false,
  ...letGo(survey, link, detailsBeside(survey, link)),
});

function ownRows(survey: Survey, link: Link, further: Partial<Policies> = {}): Drafted {
  const { child } = link;
  const merge = mergeOf(survey, link);
  const outlives =
    (link.onDelete === "reset" || (namesLog(child.table) && link.onDelete !== "cascade")) &&
    canDetach(link) &&
    !holdsCredentials(child) &&
    !namesAccounting(child.table);
  const erase = outlives
    ? {
        policies: letGo(
          survey,
          link,
          blankDetails(survey, child, (name) => namesLog(child.table) || phraseOf(name) !== "name"),
        ),
        questions: [
          "These rows outlive the person. Does another column, such as text or JSON, still say who it was?",
        ],
      }
    : eraseOwnRows(survey, child);
  const policies = { ...merge.policies, ...erase.policies, ...exportOf(child), ...further };
  return line(survey, link, policies, ...merge.questions, ...erase.questions);
}

/** Deleting a team's owner must not take the team along, whatever its foreign key says. */
function ownerOfGroup(survey: Survey, link: Link): Drafted[] {
  const mark = personalMark(link.child);
  const policies: Policies = canDetach(link) ? mention(survey, link) : { owns: false, erase: "block" };
  const question =
    policies.erase === "block"
      ? "Others may be members. Should an erasure wait until your app has given these a new owner? A beforeErase hook can hand them over, or delete those with no other member."
      : "Others may be members, so these stay, with no owner. Is that right?";
  if (!mark) return [line(survey, link, policies, question)];
  const personal = ownRows(survey, link, { where: { [mark.column]: mark.value } });
  personal.questions.push("Is a personal one never shared? An erasure deletes it with all that it holds.");
  return [
    personal,
    line(survey, link, { ...policies, where: { [mark.column]: { not: mark.value } } }, question),
  ];
}

/** The column that puts a row in a team, if that makes the row the team's work rather than the person's. */
function groupLink(survey: Survey, owner: Link): Link | undefined {
  const { child } = owner;
  const isPersonal =
    [namesOwnActivity, namesLog, namesAccounting].some((names) => names(child.table)) ||
    holdsCredentials(child) ||
    survey.people.has(child) ||
    child.uniqueKeys.some(
      ({ columns }) =>
        columns.includes(owner.column) &&
        linksFrom(survey, child).filter(({ column }) => columns.includes(column)).length === columns.length,
    );
  const links = linksFrom(survey, child).filter(({ parent, where }) => survey.groups.has(parent) && !where);
  if (isPersonal || links.some((link) => isMembership(survey, link))) return undefined;
  const atWork = links.filter(({ parent }) => !namesForum(parent.table) && !namesSharedStore(parent.table));
  return atWork.find(({ nullable }) => !nullable) ?? atWork[0];
}

function declareOwner(survey: Survey, link: Link): Drafted[] {
  if (survey.groups.has(link.child)) return ownerOfGroup(survey, link);
  const group = groupLink(survey, link);
  if (!group) return [ownRows(survey, link)];
  const question = `Is a row in a shared ${phraseOf(group.parent.table)} the ${phraseOf(group.parent.table)}'s? It is not exported, and it stays after an erasure.`;
  if (!group.nullable) return [line(survey, link, mention(survey, link), question)];
  return [
    ownRows(survey, link, { where: { [group.column]: null } }),
    line(survey, link, { where: { [group.column]: { not: null } }, ...mention(survey, link) }, question),
  ];
}

/** Two columns that make a row say "A and B", as a follow or a friendship does. The lower comes first. */
function findPair(
  survey: Survey,
  table: SchemaTable,
): { first: Link; second: Link; ordered: boolean } | undefined {
  const [one, other, ...rest] = personLinks(survey, table).filter(
    ({ column, where }) => !where && !/ by$/.test(stemOf(column)),
  );
  if (!one || !other || rest.length > 0 || one.parent !== other.parent || survey.people.has(table))
    return undefined;
  const hasBoth = ({ columns }: { columns: string[] }): boolean =>
    columns.includes(one.column) && columns.includes(other.column);
  const tests = table.checks.filter(hasBoth).map(({ test }) => test.replace(/::\w+|["()]/g, ""));
  const isBelow = (low: Link, high: Link): boolean =>
    tests.some(
      (test) =>
        test.includes(`${low.column} < ${high.column}`) || test.includes(`${high.column} > ${low.column}`),
    );
  if (isBelow(one, other)) return { first: one, second: other, ordered: true };
  if (isBelow(other, one)) return { first: other, second: one, ordered: true };

  const isBare =
    linksFrom(survey, table).length === 2 &&
    ![one, other].some(({ column, nullable }) => nullable || namesMention(column)) &&
    table.columns.every(
      (column) =>
        [one.column, other.column, ...table.primaryKey].includes(column.name) ||
        (!isText(column) && /^(?:timestamp|date|bool)/.test(column.baseType)),
    );
  const isKeyed = table.uniqueKeys.some(hasBoth) && ![one, other].some(({ nullable }) => nullable);
  if (!isKeyed && !isBare) return undefined;
  const [first, second] = ownerLink(survey, table) === other ? [other, one] : [one, other];
  return { first, second, ordered: false };
}

function declareOther(survey: Survey, link: Link, owner: Link | undefined): Drafted {
  const { child, column, where } = link;
  if (owner && namesRecipient(column) && !namesMention(column) && !where)
    return line(
      survey,
      link,
      { ...letGo(survey, link, detailsBeside(survey, link)), ...exportOf(child) },
      "The recipient gets these in an export, and an erasure leaves them to the sender. Is that right?",
    );
  const isOnlyTie =
    !owner && !survey.groups.has(child) && child !== survey.users && /^creat/.test(stemOf(column));
  const question = `Is a row the property of whoever created it? If so, remove owns: false and use erase: "delete".`;
  return line(survey, link, mention(survey, link), ...(isOnlyTie ? [question] : []));
}

function declareLinks(survey: Survey, table: SchemaTable): [Link, Drafted[]][] {
  const owner = table === survey.users && table.schema !== "keyfold" ? undefined : ownerLink(survey, table);
  const pair = findPair(survey, table);
  // `owner` beside `owner_id`: one replaced the other, and a row may have either.
  const isRespelling = ({ column, parent }: Link): boolean =>
    parent === owner?.parent && column !== owner.column && stemOf(column) === stemOf(owner.column);
  return personLinks(survey, table).map((link) => {
    if (link === pair?.first) {
      const paired = { with: pair.second.column, ordered: pair.ordered || undefined };
      return [link, [ownRows(survey, link, { pair: paired })]];
    }
    if (link === pair?.second)
      return [
        link,
        [
          pair.ordered
            ? ownRows(survey, link)
            : line(survey, link, { owns: false, ...eraseOwnRows(survey, table).policies }),
        ],
      ];
    // A table may hold both the app's key and Keyfold's id.
    const isOwner =
      link === owner ||
      (owner && link.parent !== owner.parent && stemOf(link.column) === "keyfold") ||
      isRespelling(link);
    return [link, isOwner ? declareOwner(survey, link) : [declareOther(survey, link, owner)]];
  });
}

/** A declaration for each column of the table that refers to a person. */
export function declarePeople(survey: Survey, table: SchemaTable): Drafted[] {
  return declareLinks(survey, table).flatMap(([link, lines]) => {
    // The user table's own tie to an account is `appUsers.link`.
    if (table === survey.users && link.parent.schema === "keyfold" && !namesMention(link.column)) return [];
    const source = link.where ? `in rows with ${JSON.stringify(link.where)}` : "with no foreign key";
    if (link.onDelete === "none")
      lines[0]?.questions.unshift(`Does "${link.column}", ${source}, refer to ${shortName(link.parent)}?`);
    return lines;
  });
}
