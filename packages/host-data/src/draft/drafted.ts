import type { DeclarationInput } from "../map/declaration";
import { namesAccounting } from "./vocabulary";
import { blankContent } from "./blank-values";
import { type SchemaTable, shortName } from "./read-schema";
import { findSecrets } from "./secrets";
import type { Survey } from "./survey";

export type Policies = Partial<DeclarationInput> & Pick<DeclarationInput, "erase">;

/** One line of the draft, with what it could not tell. */
export interface Drafted {
  table: SchemaTable;
  policies: Policies;
  questions: string[];
}

export const owns = ({ policies }: Drafted): boolean => policies.owns !== false;

/** The row stays as it is. The app's user row that it refers to is then emptied rather than deleted. */
export const leaveAsItIs: Policies = { erase: "anonymise", set: {} };

export function exportOf(table: SchemaTable, further: string[] = []): Pick<DeclarationInput, "export"> {
  const omit = [...findSecrets(table), ...further];
  return omit.length > 0 ? { export: { omit } } : {};
}

/** How the person's own rows go: deleted, unless the law or an accounting record needs them. */
export function eraseOwnRows(survey: Survey, table: SchemaTable): Omit<Drafted, "table"> {
  if (namesAccounting(table.table))
    return {
      policies: { erase: "keep", reason: "Accounting records must be kept by law." },
      questions: ['Must these be kept by law? Customers read the reason. If not, use erase: "delete".'],
    };
  const mayStay = survey.underAccounts.has(table) || survey.people.has(table);
  return {
    policies: { erase: "delete", ...(mayStay && { set: blankContent(survey, table) }) },
    questions: [],
  };
}

/** "paper_orders" and "PaperOrders" both become "Paper orders". */
function labelFor(table: string): string {
  const spaced = table.replace(/(?<=\p{Ll})(?=\p{Lu})|[\s\p{Cc}_-]+/gu, " ");
  const words = spaced.trim().toLowerCase() || "data";
  return words.charAt(0).toUpperCase() + words.slice(1);
}

const keyOrder = [
  "table",
  "userColumn",
  "holds",
  "through",
  "referencedBy",
  "where",
  "owns",
  "merge",
  "pair",
  "onDuplicate",
  "erase",
  "scrub",
  "set",
  "reason",
  "export",
  "label",
] as const;

/** In the order that reads best, and as JSON would carry it. */
export function toDeclaration({ table, policies }: Drafted): DeclarationInput {
  // Customers read the label. A table that only hangs from another is listed under that one's.
  const label = policies.userColumn === undefined ? undefined : labelFor(table.table);
  const all = { ...policies, table: shortName(table), label };
  return JSON.parse(
    JSON.stringify(Object.fromEntries(keyOrder.map((key) => [key, all[key]]))),
  ) as DeclarationInput;
}
