import { type Column, findColumn, type TableShape } from "./read-catalogue";
import { holdsId, relationOf, type UserTable } from "./user-table";
import { areAlike, isInteger, isText } from "./value-sql";

type Objection = (column: Column) => string | false;

const timeTypes = ["timestamptz", "timestamp", "date"];
const summableTypes = ["int2", "int4", "int8", "numeric", "float4", "float8", "money", "interval"];

function checkColumn(shape: TableShape, name: string, objection: Objection = () => false): string[] {
  const column = findColumn(shape, name);
  if (!column) return [`it has no column "${name}"`];
  const problem = objection(column);
  return problem ? [`its column "${name}" ${problem}`] : [];
}

const mustHold =
  (what: string, fits: (column: Column) => boolean): Objection =>
  (column) =>
    !fits(column) && `is ${column.type}, which cannot hold ${what}`;

const anAccountsId = mustHold("an account's id", (column) => column.baseType === "uuid" || isText(column));
const anAddress = mustHold("an email address", isText);

/** Text can spell any key, and a key that is text may be spelt in any type. */
const canHold = (key: Column | undefined) => (column: Column) =>
  !key ||
  areAlike(column, key) ||
  [column, key].some(isText) ||
  [column, key].every((each) => isInteger(each) || each.baseType === "numeric");

function checkFinder(table: UserTable): string[] {
  const { finder, userColumn } = table;
  if (finder.by === "account") return checkColumn(table, userColumn, anAccountsId);
  if (finder.by === "email") return checkColumn(table, userColumn, anAddress);
  if (finder.by === "appUser") {
    const key = findColumn(finder.users, finder.users.userColumn);
    return checkColumn(table, userColumn, mustHold(`a key of ${finder.users.name}`, canHold(key)));
  }
  return finder.columns.flatMap(({ here, there }) =>
    checkColumn(
      table,
      here,
      mustHold(`"${there}" of ${finder.shape.table}`, canHold(findColumn(finder.shape, there))),
    ),
  );
}

function checkLink(table: UserTable): string[] {
  const link = table.appUsers?.link;
  if (!link || link === "externalId") return [];
  return checkColumn(table, link === "id" ? table.userColumn : link.column, anAccountsId);
}

function checkWrites(table: UserTable): string[] {
  const { erase, userColumn, scrub, set, onDuplicate } = table;
  const duplicate = typeof onDuplicate === "object" ? onDuplicate : {};
  const assigned = [set, "set" in duplicate ? duplicate.set : undefined].flatMap((each) =>
    Object.entries(each ?? {}),
  );
  const folded = Object.entries(("fold" in duplicate && duplicate.fold) || {});
  const computed: Objection = ({ generated }) => generated && "is generated, and cannot be set";
  const nullable: Objection = ({ notNull, generated }) =>
    (notNull || generated) && 'cannot be set to null, as erase: "detach" needs';
  const summable = mustHold("a sum", ({ baseType }) => summableTypes.includes(baseType));
  return [
    ...(erase === "detach" ? [userColumn, ...scrub] : []).flatMap((name) =>
      checkColumn(table, name, nullable),
    ),
    ...assigned.flatMap(([name, value]) =>
      checkColumn(
        table,
        name,
        (column) => computed(column) || (value === null && column.notNull && "cannot be set to null"),
      ),
    ),
    ...folded.flatMap(([name, how]) =>
      checkColumn(table, name, (column) => computed(column) || (how === "sum" && summable(column))),
    ),
  ];
}

function checkPair({ pair, oid }: UserTable, tables: UserTable[]): string[] {
  if (!pair || tables.some((other) => other.oid === oid && other.userColumn === pair.with && holdsId(other)))
    return [];
  return [`"${pair.with}", the other column of its pair, needs a declaration of its own`];
}

/** What is wrong with a declaration, given the table as it really is. */
export function checkDeclaration(table: UserTable, tables: UserTable[]): string[] {
  const { retention, where, emailColumns } = table;
  const omitted = typeof table.export === "object" ? table.export.omit : [];
  const read = [...omitted, ...[where, ...emailColumns.map((each) => each.where)].flatMap(Object.keys)];
  const relation = relationOf(table);
  const aTime = mustHold("the time that retention counts from", ({ baseType }) =>
    timeTypes.includes(baseType),
  );

  const problems = [
    ...checkFinder(table),
    ...checkLink(table),
    ...checkWrites(table),
    ...checkPair(table, tables),
    ...read.flatMap((name) => checkColumn(table, name)),
    ...emailColumns.flatMap(({ column }) => checkColumn(table, column, anAddress)),
    ...(retention ? checkColumn(table, retention.column, aTime) : []),
    ...(relation ? [...relation.columns.map(({ there }) => there), ...Object.keys(relation.where)] : [])
      .filter((name) => relation && !findColumn(relation.shape, name))
      .map((name) => `${relation?.shape.table} has no column "${name}"`),
  ];
  return [...new Set(problems)];
}
