import type { DeclarationInput } from "../map/declaration";
import { isInteger, isText } from "../map/value-sql";
import type { Link } from "./find-links";
import { allowedValues, isUnique, type SchemaTable } from "./read-schema";
import { holdsCredentials } from "./secrets";
import { linksFrom, linksTo, manyTables, type Survey } from "./survey";
import { namesAmount, namesChoiceFlag, namesLabel, namesMark, namesRole, roleLadder } from "./vocabulary";

type Fold = Record<string, "sum" | "max" | string[]>;

interface MergeChoice {
  policies: Pick<DeclarationInput, "merge" | "onDuplicate">;
  questions: string[];
}

const unknownRung = 3;

function rungOf(role: string): number {
  const rung = roleLadder.findLastIndex((isOn, place) => place !== unknownRung && isOn(role));
  return rung < 0 ? unknownRung : rung;
}

/** What two duplicates should combine: amounts add up, a mark stays set, and the higher role wins. */
function foldOf(survey: Survey, table: SchemaTable): Fold {
  const fixed = [
    ...table.uniqueKeys.flatMap(({ columns }) => columns),
    ...linksFrom(survey, table).map(({ column }) => column),
  ];
  const fold: Fold = {};
  for (const column of table.columns.filter(({ name, generated }) => !generated && !fixed.includes(name))) {
    const { name, baseType } = column;
    if (namesAmount(name) && (isInteger(column) || baseType === "numeric")) fold[name] = "sum";
    else if (namesMark(name) && baseType === "bool") fold[name] = "max";
    else if (namesRole(name)) {
      const listed = allowedValues(table, name);
      const seen = survey.roles.get(table) ?? [];
      // Free text with no known role in it is content, which has no order and no place in a config.
      const isRanked = isText(column) && seen.some((role) => rungOf(role) !== unknownRung);
      const roles = listed.length > 0 || !isRanked ? listed : seen;
      if (roles.length > 1) fold[name] = roles.toSorted((one, other) => rungOf(one) - rungOf(other));
    }
  }
  return fold;
}

/** The flag of a partial unique index such as "one default card each". */
function onlyOneFlag(survey: Survey, { child, column }: Link): string | undefined {
  const flags = child.uniqueKeys
    .filter(({ columns }) => columns.includes(column))
    .map(
      ({ predicate }) => /^\(*"?([^"()]+?)"?(?: = true| IS TRUE)?\)*(?: AND .*)?$/.exec(predicate ?? "")?.[1],
    );
  const flag = child.columns.find(({ name, baseType }) => baseType === "bool" && flags.includes(name))?.name;
  // Two inboxes are better made one, which a plain move does.
  return flag && (namesChoiceFlag(flag) || linksTo(survey, child).length === 0) ? flag : undefined;
}

/** What becomes of a row that meets its duplicate, because this column is about to change. */
export function onDuplicateOf(survey: Survey, link: Link): MergeChoice {
  const { child, column } = link;
  const flag = onlyOneFlag(survey, link);
  if (flag) return { policies: { onDuplicate: { set: { [flag]: false } } }, questions: [] };

  const linked = linksFrom(survey, child).map((each) => each.column);
  const keys = child.uniqueKeys.filter(
    ({ columns }) =>
      columns.includes(column) || (columns.length > 1 && columns.some((name) => linked.includes(name))),
  );
  const fold = keys.length > 0 ? foldOf(survey, child) : {};
  const questions = Object.entries(fold).flatMap(([name, how]) => {
    if (how === "sum") return `Should a merge add up "${name}"?`;
    return Array.isArray(how) ? `Are the values of "${name}" all here, from the lowest to the highest?` : [];
  });
  if (Object.keys(fold).length > 0) return { policies: { onDuplicate: { fold } }, questions };

  const role = child.columns.find(
    ({ name }) =>
      namesRole(name) && keys.some(({ columns }) => columns.includes(column) && !columns.includes(name)),
  );
  if (role) {
    const question = `Of two duplicates, a merge keeps the primary's "${role.name}". To keep the higher, add onDuplicate: { fold } with its values in order.`;
    return { policies: {}, questions: [question] };
  }

  const key = keys.find(({ columns }) => columns.includes(column) && columns.length > 1);
  const named = key?.columns.filter((name) => !linked.includes(name)) ?? [];
  const hasContent = child.columns.some(
    (each) =>
      (isText(each) || each.baseType.startsWith("json")) &&
      ![...linked, ...named, ...child.primaryKey].includes(each.name),
  );
  // Two repositories or projects that share a name are still two, and a merge would mix all that is in them.
  const holdsMuch = new Set(linksTo(survey, child).map((each) => each.child)).size > manyTables;
  if (holdsMuch && named.some(namesLabel)) {
    const question = `A merge stops while both accounts have a row with the same "${named.join('", "')}". To make those one row, remove onDuplicate.`;
    return { policies: { onDuplicate: "refuse" }, questions: [question] };
  }
  const question = `Are two rows with the same "${named.join('", "')}" duplicates? A merge keeps the primary's. If not, add onDuplicate: "refuse" or { set }.`;
  return { policies: {}, questions: named.length > 0 && hasContent ? [question] : [] };
}

/** How a merge treats the rows that this column says are the person's own. */
export function mergeOf(survey: Survey, link: Link): MergeChoice {
  // Moved, the secondary's cookie or key would open the primary.
  if (holdsCredentials(link.child) && !survey.people.has(link.child))
    return { policies: { merge: "stay" }, questions: [] };
  if (survey.people.has(link.child)) return { policies: { merge: "ask" }, questions: [] };
  const { policies, questions } = onDuplicateOf(survey, link);
  if (!isUnique(link.child, link.column) || policies.onDuplicate)
    return { policies: { merge: "move", ...policies }, questions };
  const trigger = link.child.triggers.find(({ onDelete, onUpdate }) => onDelete && !onUpdate);
  if (!trigger) return { policies: { merge: "ask" }, questions };
  const question = `Can what the delete trigger "${trigger.name}" does be undone? Then merge: "ask" lets the person choose a row.`;
  return { policies: { merge: "keep-primary" }, questions: [...questions, question] };
}
