/** One object of a schema, as pg_dump lists it. */
export interface ArchiveEntry {
  id: number;
  /** The oids of its catalogue and of its row there. Both are 0 for a part, such as a comment or a grant. */
  classid: number;
  objid: number;
  tag: string;
  kind: string;
  isPreData: boolean;
  sql: string;
  schema: string | null;
  owner: string;
  dependencies: number[];
}

/** The archive versions that pg_dump 12 to 18 write. */
const minorVersions = [14, 15, 16];
const preData = 2;

/**
 * Reads the table of contents of pg_dump's custom format. Unlike the plain format, it keeps each object's SQL apart, so
 * a restore can run it inside its own transaction, with neither psql nor pg_restore.
 */
export function readArchive(bytes: Buffer): ArchiveEntry[] {
  let at = 0;
  const take = (length: number): Buffer => {
    if (at + length > bytes.length) throw new Error("its output is cut short");
    return bytes.subarray(at, (at += length));
  };
  const magic = take(5).toString();
  const [major, minor = 0, , intSize = 0, offsetSize = 0] = take(6);
  if (magic !== "PGDMP" || major !== 1 || !minorVersions.includes(minor))
    throw new Error("its archive format is one that this release does not know");

  const int = (): number => (take(1)[0] ? -1 : 1) * take(intSize).readUIntLE(0, intSize);
  const text = (): string | null => {
    const length = int();
    return length < 0 ? null : take(length).toString();
  };
  const skip = (count: number, read: () => unknown): void => void Array.from({ length: count }, read);

  // The compression, the time in seven parts, the database's name and two versions.
  take(minor >= 15 ? 1 : 1 + intSize);
  skip(7, int);
  skip(3, text);

  return Array.from({ length: int() }, () => {
    const id = int();
    skip(1, int);
    const [classid, objid, tag, kind] = [Number(text()), Number(text()), text() ?? "", text() ?? ""];
    const [section, sql] = [int(), text() ?? ""];
    // The statements that drop it and copy its rows.
    skip(2, text);
    const schema = text() || null;
    // Its tablespace, access method and kind of relation.
    skip(2, text);
    if (minor >= 16) skip(1, int);
    const owner = text() ?? "";
    skip(1, text);
    const dependencies: number[] = [];
    for (let next = text(); next !== null; next = text()) dependencies.push(Number(next));
    take(1 + offsetSize);
    return {
      id,
      classid,
      objid,
      tag,
      kind,
      isPreData: section === preData,
      sql,
      schema,
      owner,
      dependencies,
    };
  });
}
