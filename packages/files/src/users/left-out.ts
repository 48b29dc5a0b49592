import { type Columns, type Entry, isObject } from "../formats/entry";
import { plainHeading } from "../headings";
import { leavesOf } from "./flatten";
import type { Sorted } from "./layout";
import { holdsPasskey } from "./read-passkeys";
import type { User } from "./read-user";

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

const listsBans =
  /^(user|account)?(bans?|suspensions?|lockouts?|(black|block|deny|ban)list|(banned|blocked|suspended|disabled|locked)(user|account|member|email)?(id)?s?)$/;

const hankoExport =
  "This looks like Hanko's own export, which holds no passkeys. To keep them, import the users as its admin API " +
  "gives them, each with webauthn_credentials. A second import can still add them to people who have not enrolled.";

/** The Django model of a record that is not a user. Other models have addresses too, such as allauth's. */
function otherModel(columns: Columns): string | undefined {
  const [model, fields] = [columns.get("model"), columns.get("fields")];
  if (typeof model !== "string" || !isObject(fields)) return undefined;
  const isUser = /\.\w*user$/i.test(model) || ["last_login", "date_joined"].some((key) => key in fields);
  return isUser && ("email" in fields || "password" in fields) ? undefined : model;
}

/** Keeps count of what a file holds beside the users that are read, and says what of it someone would miss. */
export class LeftOut {
  private readonly lists = new Map<string, { people: number; addresses: number; passkeys: number }>();
  /** Without one, any list of records with addresses may be the users. */
  hasUserList = false;
  private readonly notes = new Set<string>();
  /** A column such as "active", and how many of the active users lack one. */
  private readonly enabled: { column?: string; lacking: number } = { lacking: 0 };
  private isHanko = false;
  private hasPasskeys = false;

  note(warning: string): void {
    if (this.notes.size < 20) this.notes.add(warning);
  }

  /** For a record of a list that is not imported. */
  add(list: string, columns: Columns): void {
    if (listsBans.test(plainHeading(list.replace(/.*\./, ""))))
      this.note(`${JSON.stringify(list)} looks like a list of bans, but is not read, so it suspends nobody.`);
    const tally = this.lists.get(list) ?? { people: 0, addresses: 0, passkeys: 0 };
    if (this.lists.size < 200) this.lists.set(list, tally);
    const credentials = columns.get("credentials");
    const keys = Array.isArray(credentials) ? credentials : [Object.fromEntries(columns)];
    tally.passkeys += keys.filter(holdsPasskey).length;
    const hasEmail = (): boolean =>
      [...leavesOf(columns)].some(([path, value]) => /mail/i.test(path) && String(value).includes("@"));
    const isPerson = (): boolean => columns.has("username") || hasEmail();
    if (list === "federatedUsers" || (/(user|account|member|customer|admin)s?$/i.test(list) && isPerson()))
      tally.people++;
    if (!this.hasUserList && hasEmail()) tally.addresses++;
  }

  /** Whether an entry among the users is nobody to import. */
  passesOver({ columns }: Entry, isFirstPass: boolean): boolean {
    // Keycloak lists its clients' service accounts among the people.
    if (!columns || columns.get("serviceAccountClientId")) return columns !== undefined;
    const model = otherModel(columns);
    if (model && isFirstPass) this.add(model, columns);
    return model !== undefined;
  }

  noteUser({ values, read }: Sorted, user: User | undefined): void {
    this.enabled.column ??= read.enabled?.[0];
    if (user && !user.suspended && !read.enabled) this.enabled.lacking++;
    const emails = values.get("emails");
    this.isHanko ||=
      Array.isArray(emails) && isObject(emails[0]) && "is_primary" in emails[0] && "address" in emails[0];
    this.hasPasskeys ||= Boolean(user?.passkeys.length);
  }

  get warnings(): string[] {
    const lists = [...this.lists].flatMap(([list, { addresses, passkeys, ...tally }]) => {
      const people = this.hasUserList || addresses < 2 ? tally.people : addresses;
      const noun = list === "federatedUsers" ? "federated user" : "user";
      const what = [people > 0 && counted(people, noun), passkeys > 0 && counted(passkeys, "passkey")].filter(
        Boolean,
      );
      const verb = (people || passkeys) === 1 ? "is" : "are";
      return what.length > 0 ? `${what.join(" with ")} under ${JSON.stringify(list)} ${verb} left out.` : [];
    });
    const { column, lacking } = this.enabled;
    const unsaid = `${JSON.stringify(column)} is missing from ${counted(lacking, "user")}, which may mean no, but suspends nobody.`;
    return [
      ...lists,
      ...this.notes,
      ...(column && lacking > 0 ? [unsaid] : []),
      ...(this.isHanko && !this.hasPasskeys ? [hankoExport] : []),
    ];
  }
}
