import type { SetValues } from "../map/declaration";
import type { Column } from "../map/read-catalogue";
import { isText } from "../map/value-sql";
import { allowedValues, isUnique, type SchemaTable } from "./read-schema";
import { findSecrets } from "./secrets";
import { linksFrom, type Survey } from "./survey";
import { namesEmail, namesPersonalDetail, namesPlaceOrBirth } from "./vocabulary";

type Value = SetValues[string];

/** `fitValues` picks another where the column would refuse this one. */
const madeUp = ({ name }: Column): string =>
  namesEmail(name) ? "erased-{key}@erased.invalid" : "erased-{key}";

/** What a column holds once it says nothing of the person. Undefined if its type has no such value. */
function blank(table: SchemaTable, column: Column): Value | undefined {
  const { name, notNull, baseType } = column;
  const keys = table.uniqueKeys.filter(({ columns }) => columns.includes(name));
  const isRequired = table.checks.some(
    ({ columns, test }) => columns.includes(name) && /IS NOT NULL|num_n/.test(test),
  );
  if (!notNull && !isRequired && !keys.some(({ nullsCollide }) => nullsCollide)) return null;
  // An empty or predictable token would still open whatever the row guards.
  if (isText(column) && findSecrets(table).includes(name)) return "{random}";
  if (isText(column)) {
    const mustDiffer = keys.some(({ predicate }) => !predicate?.includes("<> ''"));
    const isChecked = table.checks.some(({ columns }) => columns.includes(name));
    return mustDiffer || isChecked || namesEmail(name) ? madeUp(column) : "";
  }
  if (baseType.startsWith("json")) return table.defaults[name]?.startsWith("'[") ? [] : {};
  if (namesPlaceOrBirth(name) && keys.length === 0 && /^(?:date|timestamp)/.test(baseType))
    return "1970-01-01";
  if (namesPlaceOrBirth(name) && keys.length === 0 && /^(?:int|float|numeric)/.test(baseType)) return 0;
  if (baseType === "inet") return "0.0.0.0";
  if (baseType === "bytea" && keys.length === 0) return "";
  return baseType.startsWith("_") ? [] : undefined;
}

function blankAll(survey: Survey, table: SchemaTable, wanted: (column: Column) => boolean): SetValues {
  const referredTo = survey.links
    .filter(({ parent }) => parent === table)
    .map(({ references }) => references);
  const fixed = [...linksFrom(survey, table).map(({ column }) => column), ...referredTo];
  return Object.fromEntries(
    table.columns
      .filter(({ name, generated }) => !generated && !fixed.includes(name))
      .filter(({ name }) => !table.primaryKey.includes(name) || namesEmail(name))
      .filter((column) => allowedValues(table, column.name).length === 0 && wanted(column))
      .map((column) => [column.name, blank(table, column)] as const)
      .filter((entry): entry is [string, Value] => entry[1] !== undefined),
  );
}

const isDetail = (column: Column): boolean =>
  column.baseType === "inet" || (isText(column) && namesPersonalDetail(column.name));

export function blankSecrets(survey: Survey, table: SchemaTable): SetValues {
  const secrets = findSecrets(table);
  return blankAll(survey, table, ({ name }) => secrets.includes(name));
}

/** For a row that is someone else's: only the names, addresses and the like. */
export const blankDetails = (
  survey: Survey,
  table: SchemaTable,
  wanted: (name: string) => boolean,
): SetValues => blankAll(survey, table, (column) => isDetail(column) && wanted(column.name));

/** For a row that is all about the person: whatever they could have typed. A setting with a default is not that. */
export function blankContent(survey: Survey, table: SchemaTable): SetValues {
  const secrets = findSecrets(table);
  return blankAll(survey, table, (column) => {
    const { name, baseType } = column;
    if (isDetail(column) || secrets.includes(name) || namesPlaceOrBirth(name)) return true;
    if (isText(column)) return isUnique(table, name) || !/^'[^']/.test(table.defaults[name] ?? "");
    return ["json", "jsonb", "bytea", "_text", "_varchar", "hstore"].includes(baseType);
  });
}
