import type { Columns } from "../formats/entry";
import { type Field, plainHeading } from "../headings";
import { fieldOfPath } from "../paths";
import { fieldMeant, type Mapping, type Meaning, meaningOf } from "./column-map";
import { flatten, leavesOf } from "./flatten";
import { looksLikeStatus, mayNameBan } from "./status-words";
import { isEmpty } from "./values";

/** How the columns of one shape of record are read. */
interface Layout {
  /** The columns of each field, the most trusted first. */
  read: Partial<Record<Field, string[]>>;
  /** Those that nothing reads, and that nobody has said to ignore. */
  unread: string[];
  statusLike: string[];
  roleLike: string[];
  /** The address that "verified" speaks of, unless a correction names that flag. */
  usualEmail?: string;
}

/** A record, with the layout that applies to it. */
export interface Sorted extends Layout {
  values: Columns;
}

export interface ColumnReport {
  column: string;
  readAs: Meaning;
}

const mostRemembered = 300;
const rankOf = (column: string): number =>
  column.split(".").length + (/^primary/i.test(column) ? -0.5 : /^(work|contact)/i.test(column) ? 0.5 : 0);
const byRank = (one: string, other: string): number => rankOf(one) - rankOf(other);
const parentOf = (column: string): string => column.slice(0, column.lastIndexOf(".") + 1);
const isSame = (one: string, other: string): boolean => plainHeading(one) === plainHeading(other);

/** Any one of these shuts an account, so a correction adds to them. For another field it replaces the usual column. */
const additive: (Field | undefined)[] = ["blocked", "blockedUntil", "enabled", "status", "passkeys"];

const usualEmailOf = (columns: string[]): string | undefined =>
  columns.filter((column) => fieldOfPath(column) === "email").sort(byRank)[0];

function guessFields(columns: string[]): (Field | undefined)[] {
  const email = usualEmailOf(columns);
  // Further in than the address lies what an app or the person stored, such as Keycloak's attributes.
  const isAstray = (column: string): boolean =>
    email !== undefined && !`${email}.`.startsWith(parentOf(column));
  const guessed = columns.map((column) => {
    const field = fieldOfPath(column);
    return field === "verified" && isAstray(column) ? undefined : field;
  });
  // Beside a column that speaks of the address, a bare "verified" or "confirmed at" may mean a phone or an identity check.
  const isSpecific = (column: string, at: number): boolean =>
    guessed[at] === "verified" && /mail/i.test(column);
  const ignoresBare = columns.some(isSpecific);
  const isPostal = columns.some((column) =>
    /^(city|zip(code)?|postal?code|street)$/.test(plainHeading(column.replace(/.*\./, ""))),
  );
  return columns.map((column, at) => {
    const field = guessed[at];
    if (field === "verified" && ignoresBare && !isSpecific(column, at)) return undefined;
    return field === "credentialId" || (isPostal && /(^|\.)(state|estado)$/i.test(column))
      ? undefined
      : field;
  });
}

/** Works out how each record is read, and keeps the account of it that a dry run shows. */
export class Layouts {
  private readonly known = new Map<string, Layout>();
  private readonly seen = new Map<string, Meaning>();

  constructor(private readonly map: Mapping[] = []) {}

  get columns(): ColumnReport[] {
    return Array.from(this.seen, ([column, readAs]) => ({ column, readAs }));
  }

  sort(record: Columns): Sorted {
    const values = this.flatten(record);
    const columns = [...values.keys()];
    const shape = columns.join("\0");
    const layout = this.known.get(shape) ?? this.layOut(columns);
    if (this.known.size < mostRemembered) this.known.set(shape, layout);
    return { ...layout, values };
  }

  /** The corrections whose column this record lacks. */
  missingFrom(record: Columns, map: Mapping[]): Mapping[] {
    const columns = [...this.flatten(record).keys()];
    return map.filter((mapping) => !columns.some((column) => covers(mapping, column)));
  }

  private flatten(record: Columns): Columns {
    const values = flatten(record);
    const intoLists = this.map.filter(({ column }) => /\.\d+(\.|$)/.test(column));
    for (const [path, value] of intoLists.length > 0 ? [...leavesOf(values)] : [])
      if (intoLists.some(({ column }) => isSame(column, path))) values.set(path, value);
    return values;
  }

  private layOut(columns: string[]): Layout {
    const layout: Layout = { read: {}, unread: [], statusLike: [], roleLike: [] };
    const replaced = this.map
      .map(({ meaning }) => fieldMeant(meaning))
      .filter((field) => !additive.includes(field));
    if (replaced.includes("verified")) replaced.push("verifiedAddresses");
    else layout.usualEmail = usualEmailOf(columns);
    const guessed = guessFields(columns);
    for (const [at, column] of columns.entries()) {
      const chosen = this.map.filter((mapping) => covers(mapping, column));
      const usual = replaced.includes(guessed[at]) ? [] : [guessed[at]];
      const fields = (chosen.length > 0 ? chosen.map(({ meaning }) => fieldMeant(meaning)) : usual).filter(
        (field) => field !== undefined,
      );
      for (const field of fields) (layout.read[field] ??= []).push(column);
      if (fields.length + chosen.length === 0) layout.unread.push(column);
      if (this.seen.size < mostRemembered && (fields[0] || !this.seen.has(column)))
        this.seen.set(column, fields[0] ? meaningOf(fields[0]) : "ignore");
    }
    for (const found of Object.values(layout.read)) found.sort(byRank);
    layout.statusLike = layout.unread.filter((column) => looksLikeStatus(column));
    layout.roleLike = layout.unread.filter((column) => mayNameBan(column) && !looksLikeStatus(column));
    return layout;
  }
}

/** To ignore an object is to ignore all that is in it. */
function covers({ meaning, column }: Mapping, path: string): boolean {
  return isSame(column, path) || (meaning === "ignore" && path.startsWith(`${column}.`));
}

/** A field's columns that hold something, with their values. */
export function filled({ read, values }: Sorted, field: Field): [column: string, value: unknown][] {
  const found: [string, unknown][] = [];
  for (const column of read[field] ?? []) {
    const value = values.get(column);
    if (typeof value === "string" ? value !== "" : !isEmpty(value)) found.push([column, value]);
  }
  return found;
}

export const firstOf = (record: Sorted, field: Field): unknown => filled(record, field)[0]?.[1];
