import type { AppUsersInput } from "../map/host-settings";
import { isText } from "../map/value-sql";
import { blankDetails, blankSecrets } from "./blank-values";
import { type Drafted, exportOf, type Policies } from "./drafted";
import { type SchemaTable, shortName } from "./read-schema";
import { findSecrets, holdsCredentials } from "./secrets";
import { linksFrom, linksTo, ownerLink, type Survey } from "./survey";
import {
  namesAccounting,
  namesConfirmation,
  namesEmail,
  namesInvitation,
  namesSendingAddress,
} from "./vocabulary";
import { hasWord, phraseOf } from "./words";

const namesPassword = hasWord("password|pass");
const namesMessagePart = hasWord("subject|body");
const namesOtherProof = hasWord("phone|identity|age|factor|mfa");

export const emailColumns = ({ columns }: SchemaTable): string[] =>
  columns
    .filter(
      (column) =>
        isText(column) &&
        !column.generated &&
        namesEmail(column.name) &&
        !namesSendingAddress(column.name) &&
        !/mails$/i.test(column.name),
    )
    .map(({ name }) => name);

/** Staff beside customers, say. One address in both tables does not make the rows one person's to erase. */
function isOtherPopulation(survey: Survey, table: SchemaTable): boolean {
  const standsAlone = linksFrom(survey, table).length === 0 && linksTo(survey, table).length > 0;
  return standsAlone || findSecrets(table).some(namesPassword);
}

/** A table of each person's own email addresses. */
const listsAddresses = (survey: Survey, table: SchemaTable): boolean =>
  namesEmail(table.table) &&
  ownerLink(survey, table) !== undefined &&
  !survey.groups.has(table) &&
  linksFrom(survey, table).length === 1 &&
  !table.columns.some(({ name }) => namesMessagePart(name));

/**
 * Where the app keeps a person's addresses, which may differ from their account's. An address counts only once it is
 * confirmed, if the app records that, since anyone can type in someone else's.
 */
export function findEmailSources(survey: Survey): NonNullable<AppUsersInput["emails"]> {
  const tables = survey.tables.filter((table) => table === survey.users || listsAddresses(survey, table));
  return tables.flatMap((table) => {
    const column = emailColumns(table).find((name) => /^e ?mail(?: address)?$/.test(phraseOf(name)));
    if (!column) return [];
    const proof = table.columns.find(
      ({ name, baseType }) =>
        namesConfirmation(name) && !namesOtherProof(name) && /^(?:bool|timestamp)/.test(baseType),
    );
    const where = proof && { where: { [proof.name]: proof.baseType === "bool" ? true : { not: null } } };
    const isUnique = table.uniqueKeys.some(({ columns }) => columns.join() === column);
    return where || isUnique ? { table: shortName(table), column, ...where } : [];
  });
}

/** Declarations for rows that name a person by email address alone: invitations, signers, a waiting list. */
export function declareEmails(survey: Survey, table: SchemaTable): Drafted[] {
  const owner = ownerLink(survey, table);
  const isInvitation = namesInvitation(table.table);
  if (survey.people.has(table) || survey.groups.has(table) || isOtherPopulation(survey, table)) return [];
  if (listsAddresses(survey, table)) return [];
  // The rows are found by their owner already, and the address may be anyone's, as in an address book.
  if (owner && !owner.nullable && !isInvitation) return [];

  // Sign-in libraries file an emailed link under the address that it was sent to.
  const identifier =
    !owner && isInvitation && table.columns.find((column) => isText(column) && column.name === "identifier");
  const columns = [...emailColumns(table), ...(identifier ? [identifier.name] : [])];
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
        : { erase: "anonymise", set: { ...set, ...(isTheRow && blankSecrets(survey, table)) } };
    // `contact_email` on a company's row mentions the person, and the row is not theirs.
    const exported = prefix === "" || isInvitation ? exportOf(table) : { owns: false };
    const questions =
      erase.erase === "delete" && !isInvitation
        ? ["Is a row the property of whoever has this email address?"]
        : [];
    return { table, policies: { userColumn, holds: "email", ...erase, ...exported }, questions };
  });
}
