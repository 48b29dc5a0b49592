import { isText } from "../map/value-sql";
import { blankDetails } from "./blank-values";
import { type Drafted, exportOf, type Policies } from "./drafted";
import type { SchemaTable } from "./read-schema";
import { findSecrets, holdsCredentials } from "./secrets";
import { linksFrom, linksTo, ownerLink, type Survey } from "./survey";
import { namesAccounting, namesEmail, namesInvitation, namesSendingAddress } from "./vocabulary";
import { hasWord, phraseOf } from "./words";

const namesPassword = hasWord("password|pass");

export const emailColumns = ({ columns }: SchemaTable): string[] =>
  columns
    .filter(
      (column) =>
        isText(column) && !column.generated && namesEmail(column.name) && !namesSendingAddress(column.name),
    )
    .map(({ name }) => name);

/** Staff beside customers, say. One address in both tables does not make the rows one person's to erase. */
function isOtherPopulation(survey: Survey, table: SchemaTable): boolean {
  const standsAlone = linksFrom(survey, table).length === 0 && linksTo(survey, table).length > 0;
  return standsAlone || findSecrets(table).some(namesPassword);
}

/** Declarations for rows that name a person by email address alone: invitations, signers, a waiting list. */
export function declareEmails(survey: Survey, table: SchemaTable): Drafted[] {
  const owner = ownerLink(survey, table);
  const isInvitation = namesInvitation(table.table);
  if (survey.people.has(table) || survey.groups.has(table) || isOtherPopulation(survey, table)) return [];
  // The rows are found by their owner already, and the address may be anyone's, as in an address book.
  if (owner && !owner.nullable && !isInvitation) return [];

  const columns = emailColumns(table);
  return columns.map((userColumn) => {
    const prefix = phraseOf(userColumn).replace(/e ?mail(?: address)?$/, "");
    const isTheRow = columns.length === 1 && prefix === "";
    const isLoose = linksFrom(survey, table).length === 0 && isTheRow;
    const set = blankDetails(
      survey,
      table,
      (name) => phraseOf(name).startsWith(prefix) && (name === userColumn || !columns.includes(name)),
    );
    const erase: Policies = namesAccounting(table.table)
      ? { erase: "keep", reason: "Accounting records must be kept by law." }
      : isInvitation || isLoose || holdsCredentials(table)
        ? { erase: "delete" }
        : { erase: "anonymise", set };
    // `contact_email` on a company's row mentions the person, and the row is not theirs.
    const exported = prefix === "" || isInvitation ? exportOf(table) : { owns: false };
    const questions =
      erase.erase === "delete" && !isInvitation
        ? ["Is a row the property of whoever has this email address?"]
        : [];
    return { table, policies: { userColumn, holds: "email", ...erase, ...exported }, questions };
  });
}
