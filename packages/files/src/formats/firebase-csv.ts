import { parseRow } from "./csv-rows";

const named: Record<number, string> = {
  0: "localId",
  1: "email",
  2: "emailVerified",
  5: "displayName",
  23: "createdAt",
  26: "disabled",
};

/** `firebase auth:export` writes no headings. The columns that are not named here are never read. */
export const firebaseColumns: string[] = Array.from({ length: 27 }, (_, at) => named[at] ?? "");

/** The export leaves some commas unquoted, which would shift `disabled` out of sight. The creation time shows that. */
export const isFirebaseRow = (cells: string[]): boolean =>
  cells.length >= 26 && /^(true|false)$/i.test(cells[2] ?? "") && /^\d{13}$/.test(cells[23] ?? "");

export function isFirebaseCsv(start: string): boolean {
  const cells = parseRow(start.trimStart().split("\n", 1)[0] ?? "", ",", true);
  return Array.isArray(cells) && isFirebaseRow(cells);
}
