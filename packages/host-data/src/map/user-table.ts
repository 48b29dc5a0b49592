import type { Declaration, DeclarationName, Where } from "./declaration";
import type { AppUsers, EmailSource } from "./host-settings";
import type { TableShape } from "./read-catalogue";

/** The rows of another table that a declaration hangs from. */
export interface Relation {
  shape: TableShape;
  /** That table's declarations that find the person's own rows. They may lead back here, in a circle. */
  sources: UserTable[];
  /** Equal columns: `here` in the declared table, `there` in the other. Several for a composite foreign key. */
  columns: { here: string; there: string }[];
  /** Narrows the other table's rows. */
  where: Where;
}

/** How a declaration finds a person's rows. */
export type Finder =
  | { by: "account" }
  | { by: "email" }
  | { by: "appUser"; users: UserTable }
  /** `holds: {table}`: the column holds a key of the account's one row there. */
  | ({ by: "row" } & Relation)
  | ({ by: "through" } & Relation)
  | ({ by: "referencedBy" } & Relation);

/** A declaration that fits its table. A table that is declared twice appears twice. */
export interface UserTable
  extends
    Omit<Declaration, "table" | "userColumn" | "holds" | "through" | "referencedBy">,
    DeclarationName,
    TableShape {
  /** Whether it is Keyfold's rather than the host app's. */
  own: boolean;
  /** The column that finds the rows: the declared one, `through.column`, or the one that `referencedBy` points at. */
  userColumn: string;
  finder: Finder;
  /** Set on the one entry that stands for the app's user table. */
  appUsers?: AppUsers;
  /** The app's user table, or the declaration that a `holds: {table}` names. A merge keeps both accounts' rows. */
  keepsBothRows: boolean;
  /** Columns of the person's rows here that hold further email addresses of theirs. */
  emailColumns: Omit<EmailSource, "table">[];
}

export const findAppUsers = (tables: UserTable[]): (UserTable & { appUsers: AppUsers }) | undefined =>
  tables.find((table): table is UserTable & { appUsers: AppUsers } => table.appUsers !== undefined);

/** Whether the column holds one id for each account, which a merge can rewrite. */
export const holdsId = ({ finder }: UserTable): boolean => ["account", "appUser", "row"].includes(finder.by);

/** Whether the column names the person, rather than a row of theirs. */
export const namesPerson = (table: UserTable): boolean => holdsId(table) || table.finder.by === "email";

/** Whether its rows are handed over, or stay and go on naming the person's emptied row. No cascade may take them. */
export const mustOutlive = (table: UserTable): boolean =>
  table.erase === "reassign" ||
  (table.erase === "anonymise" && holdsId(table) && !Object.hasOwn(table.set ?? {}, table.userColumn));

export const relationOf = ({ finder }: UserTable): Relation | undefined =>
  "sources" in finder ? finder : undefined;

/** Every declaration that this one's rows depend on, at any depth. In a circle, that includes itself. */
export function sourcesOf(table: UserTable): Set<UserTable> {
  const found = new Set(relationOf(table)?.sources);
  for (const source of found) for (const further of relationOf(source)?.sources ?? []) found.add(further);
  return found;
}
