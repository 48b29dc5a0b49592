import type { DeclarationInput } from "../map/declaration";
import type { Link, Schema } from "./find-links";
import { allowedValues, isUnique, type SchemaTable, shortName } from "./read-schema";
import { holdsCredentials } from "./secrets";
import {
  namesAccounting,
  namesGroup,
  namesHandle,
  namesInterest,
  namesSharedStore,
  namesMembership,
  namesOwner,
  namesPersonalKind,
  namesRole,
  onlyMentions,
} from "./vocabulary";
import { endsIn, phraseOf, stemOf } from "./words";

/** What the schema's shape says about its tables. */
export interface Survey extends Schema {
  links: Link[];
  /** The tables whose rows stand for a person, each with the `holds` of a column that refers to it. */
  people: Map<SchemaTable, DeclarationInput["holds"]>;
  /** The user table's link to the person's public row, where it is that row that the rest of the app refers to. */
  persona: Link | undefined;
  /** Teams and the like: tables that people are members of. */
  groups: Set<SchemaTable>;
  /** Tables whose rows an accounting record needs, so that they may outlive an erasure. */
  underAccounts: Set<SchemaTable>;
  hasPlaceholder: boolean;
  /** The roles that rows were seen to have, where no enum or check lists them. */
  roles: Map<SchemaTable, string[]>;
}

/** With more tables than this below it, a row is a whole body of work rather than one thing. */
export const manyTables = 4;

type Shapes = Pick<Survey, "links" | "people" | "persona">;

export const linksFrom = ({ links }: Shapes, table: SchemaTable): Link[] =>
  links.filter(({ child }) => child === table);
export const linksTo = ({ links }: Shapes, table: SchemaTable): Link[] =>
  links.filter(({ parent, child }) => parent === table && child !== table);
export const personLinks = (survey: Shapes, table: SchemaTable): Link[] =>
  linksFrom(survey, table).filter((link) => survey.people.has(link.parent) && link !== survey.persona);

/** Of the columns that refer to a person, the one that says whose the row is. */
function chooseOwner(links: Link[]): Link | undefined {
  const rank = ({ column, where }: Link): number =>
    (stemOf(column) === "user" ? 4 : 0) + (namesOwner(column) ? 2 : 0) + (where ? 0 : 1);
  return links
    .filter(({ child, column }) => !onlyMentions(child.table, column))
    .sort((one, other) => rank(other) - rank(one))[0];
}

export const ownerLink = (survey: Shapes, table: SchemaTable): Link | undefined =>
  table === survey.persona?.parent ? undefined : chooseOwner(personLinks(survey, table));

/** Whether the table has a row for each member of the parent. A like has that shape too, so a name must agree. */
export function isMembership(survey: Shapes, link: Link): boolean {
  const { child, parent, column } = link;
  const member = ownerLink(survey, child);
  if (!member || survey.people.has(parent) || parent === child || link.where || namesInterest(child.table))
    return false;
  const isOnce = child.uniqueKeys.some(
    ({ columns }) => columns.includes(column) && columns.includes(member.column),
  );
  const words = phraseOf(child.table).split(" ");
  const joinsBoth = [parent, member.parent].every(({ table }) =>
    words.includes(phraseOf(table).split(" ").at(-1) ?? ""),
  );
  const hasRole = child.columns.some(({ name }) => namesRole(name));
  const isGroup = namesGroup(parent.table);
  return (
    (namesMembership(child.table) && (isOnce || isGroup)) ||
    (isGroup && (isOnce || joinsBoth)) ||
    (isOnce && hasRole && !ownerLink(survey, parent))
  );
}

/** A profile: one row for each person, which other tables refer to in the person's place. */
function addProfiles(survey: Shapes, tables: SchemaTable[]): void {
  const isProfile = (table: SchemaTable): boolean => {
    const owner = ownerLink(survey, table);
    const referring = linksTo(survey, table);
    if (!owner || owner.where || !isUnique(table, owner.column) || holdsCredentials(table)) return false;
    return (
      referring.some(({ child }) => !survey.people.has(child)) &&
      !(namesGroup(table.table) && referring.some((link) => isMembership(survey, link)))
    );
  };
  for (let size = 0; size < survey.people.size;) {
    size = survey.people.size;
    for (const table of tables)
      if (!survey.people.has(table) && isProfile(table))
        survey.people.set(table, { table: shortName(table) });
  }
}

/** A login that points at its actor, as in federated apps. A tenant has the same shape, but no handle and many users. */
function findPersona(links: Link[], users: SchemaTable): Link | undefined {
  const referring = (table: SchemaTable): number => links.filter(({ parent }) => parent === table).length;
  return links.find(({ child, parent, column, where }) => {
    if (child !== users || parent === users || parent.schema === "keyfold" || where) return false;
    const isOneEach = isUnique(users, column) || parent.columns.some(({ name }) => namesHandle(name));
    return isOneEach && referring(parent) > referring(users);
  });
}

function findGroups(survey: Shapes): Set<SchemaTable> {
  // Where each person is in one team, their own row names it and there is no table of members.
  const isTenant = ({ child, parent, column }: Link): boolean =>
    survey.people.has(child) &&
    !survey.people.has(parent) &&
    namesGroup(parent.table) &&
    !isUnique(child, column);
  const groups = new Set(
    survey.links
      .filter((link) => isMembership(survey, link) || isTenant(link) || namesSharedStore(link.parent.table))
      .map(({ parent }) => parent),
  );
  // The loop also visits what it adds: a team inside an organisation, and a project inside that.
  for (const group of groups)
    for (const { child, nullable } of linksTo(survey, group))
      if (!nullable && namesGroup(child.table) && !ownerLink(survey, child)) groups.add(child);
  return groups;
}

/** These tables, and all whose rows theirs cannot do without. */
export function withAllAbove(survey: Shapes, tables: SchemaTable[]): Set<SchemaTable> {
  const found = new Set(tables);
  for (const table of found)
    for (const { parent, onDelete } of linksFrom(survey, table)) if (onDelete !== "reset") found.add(parent);
  return found;
}

export function surveySchema(schema: Schema, links: Link[]): Omit<Survey, "hasPlaceholder" | "roles"> {
  const people: Survey["people"] = new Map([[schema.users, "appUser"]]);
  for (const table of schema.tables) if (table.name === "keyfold.users") people.set(table, undefined);
  const persona = findPersona(links, schema.users);
  if (persona) people.set(persona.parent, { table: shortName(persona.parent) });
  const shapes = { links, people, persona };
  addProfiles(shapes, schema.tables);
  return {
    ...schema,
    ...shapes,
    groups: findGroups(shapes),
    underAccounts: withAllAbove(
      shapes,
      schema.tables.filter(({ table }) => namesAccounting(table)),
    ),
  };
}

const namesKind = endsIn("type|kind");

/** How a table of teams marks the one that every user gets for themselves. */
export function personalMark(table: SchemaTable): { column: string; value: string | true } | undefined {
  for (const { name: column, baseType } of table.columns) {
    if (baseType === "bool" && /^(?:is )?personal(?: \w+)?$/.test(phraseOf(column)))
      return { column, value: true };
    const value = namesKind(column) ? allowedValues(table, column).find(namesPersonalKind) : undefined;
    if (value) return { column, value };
  }
  return undefined;
}
