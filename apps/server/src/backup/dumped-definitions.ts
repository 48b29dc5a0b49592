import type { ArchiveEntry } from "./dump-archive";
import type { Definition } from "./manifest";
import { ownSchemas } from "./scope";
import type { Session } from "./session";

/** Keyfold reads these itself in every schema. The first three are pg_dump's settings, and the fourth is for `--create`. */
const readEverywhere = /^(ENCODING|STDSTRINGS|SEARCHPATH|DATABASE.*|EXTENSION|SCHEMA)$/;
/** And these in its own schemas, where it must tell what the migrations make from what the host added. */
const readInOwnSchemas =
  /^((MATERIALIZED )?VIEW|TABLE( ATTACH)?|INDEX( ATTACH)?|SEQUENCE.*|DEFAULT|.*CONSTRAINT|TRIGGER|POLICY|ROW SECURITY|FUNCTION|PROCEDURE|TYPE|DOMAIN)$/;
/** These need roles or rights that the restoring server may lack, and no row depends on them. They run last, in this order. */
const optionalKinds = [
  /^OWNER$/,
  /^(COMMENT|SECURITY LABEL|ACL)$/,
  /^(DEFAULT ACL|USER MAPPING|PUBLICATION.*)$/,
  /^EVENT TRIGGER$/,
];
const relationKinds = /^(TABLE|(MATERIALIZED )?VIEW)$/;
const partKinds =
  /^(ACL|COMMENT|INDEX.*|SEQUENCE.*|DEFAULT|.*CONSTRAINT|TRIGGER|RULE|POLICY|ROW SECURITY|TABLE ATTACH|STATISTICS)$/;
const ownedKinds =
  /^(SCHEMA|(FOREIGN )?TABLE|(MATERIALIZED )?VIEW|SEQUENCE|FUNCTION|PROCEDURE|AGGREGATE|TYPE|DOMAIN|COLLATION|CONVERSION|OPERATOR.*|STATISTICS|TEXT SEARCH (DICTIONARY|CONFIGURATION)|SERVER|FOREIGN DATA WRAPPER|PUBLICATION|EVENT TRIGGER)$/;

type Identity = { type: string; identity: string };

/** Postgres's own names, which are those that Keyfold's reader gives and that `--skip` takes. */
async function identify(session: Session, entries: ArchiveEntry[]): Promise<Map<number, Identity>> {
  const addresses = entries
    .filter(({ classid }) => classid > 0)
    .map(({ id, classid, objid }) => ({ id, classid, objid }));
  const rows = await session<(Identity & { id: number })[]>`
    select id, type, identity
    from json_to_recordset(${JSON.stringify(addresses)}::text::json) as entry (id int, classid oid, objid oid),
      pg_identify_object(classid, objid, 0)
    where identity is not null`;
  return new Map(rows.map((row) => [row.id, row]));
}

/** Apart, so that a grant to a missing role cannot take a revocation down with it. */
function splitGrants(sql: string): string[] {
  const statements = sql.trimEnd().split(/(?<=;)\n(?=GRANT |REVOKE )/);
  return statements.every((each) => /^(GRANT|REVOKE) [^;]*;$/.test(each)) ? statements : [sql];
}

/** The embedded Postgres stamps each column with the option `pg_attver`, which pg_dump copies and other builds refuse. */
function withoutStamps(sql: string): string {
  return sql.replace(
    /^(ALTER .* ALTER COLUMN .* SET )\((.*\bpg_attver=.*)\);$/gm,
    (_line, opening: string, options: string) => {
      const kept = options.split(", ").filter((option) => !option.startsWith("pg_attver="));
      return kept.length > 0 ? `${opening}(${kept.join(", ")});` : "";
    },
  );
}

/** Turns pg_dump's objects into definitions. `needs` gives, by name, those that depend on something left out. */
export async function dumpedDefinitions(
  session: Session,
  entries: ArchiveEntry[],
  needs: Map<string, string>,
): Promise<Definition[]> {
  const identities = await identify(session, entries);
  const [keyfold] = await session<{ owner: string }[]>`
    select tableowner as owner from pg_tables where schemaname = 'keyfold' and tablename = 'migrations'`;
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  const parentsOf = (entry: ArchiveEntry): ArchiveEntry[] =>
    entry.dependencies.flatMap((id) => byId.get(id) ?? []);

  function nameOf(entry: ArchiveEntry): string {
    const known = identities.get(entry.id);
    if (known) return `${known.type} ${known.identity}`;
    const subject = entry.schema
      ? entry.tag.replace(/^([A-Z ]+ )?/, (kind) => `${kind.toLowerCase()}${entry.schema}.`)
      : entry.tag.replace(/^[A-Z ]+ /, (kind) => kind.toLowerCase());
    return `${entry.kind === "ACL" ? "privileges" : entry.kind.toLowerCase()} on ${subject}`.replace(
      "table attach on",
      "parent of",
    );
  }

  function tableOf(entry: ArchiveEntry): string | null {
    const relations = partKinds.test(entry.kind)
      ? parentsOf(entry).filter(({ kind }) => relationKinds.test(kind))
      : [];
    const table = relationKinds.test(entry.kind)
      ? entry
      : (relations.find(({ tag }) => `${entry.tag} `.startsWith(`${tag} `)) ?? relations[0]);
    return (table && identities.get(table.id)?.identity) ?? null;
  }

  const needOf = (entry: ArchiveEntry): string | undefined =>
    identities.has(entry.id) ? needs.get(nameOf(entry)) : parentsOf(entry).map(needOf).find(Boolean);

  const found = entries.flatMap((entry): (Definition & { rank: number })[] => {
    const { kind, tag, owner, isPreData } = entry;
    const isAboutSchema = kind === "SCHEMA" || (entry.schema === null && tag.startsWith("SCHEMA "));
    const schema = isAboutSchema
      ? kind === "SCHEMA"
        ? tag
        : (parentsOf(entry)[0]?.tag ?? "public")
      : entry.schema;
    const isOwn = ownSchemas.includes(schema ?? "");
    const define = (as: string, name: string, sql: string): Definition & { rank: number } => {
      const rank = optionalKinds.findIndex((kinds) => kinds.test(as));
      const stage = isPreData && rank < 0 ? "before-rows" : "after-rows";
      return {
        name,
        table: tableOf(entry),
        stage,
        sql,
        schema,
        optional: rank >= 0 || undefined,
        needs: needOf(entry),
        rank,
      };
    };

    // An extension brings its own comment, and only its owner may set one.
    const isCovered =
      readEverywhere.test(kind) ||
      (isOwn && readInOwnSchemas.test(kind)) ||
      /^(DATABASE|EXTENSION) /.test(entry.schema ? "" : tag);
    const statements = isCovered ? [] : kind === "ACL" ? splitGrants(entry.sql) : [withoutStamps(entry.sql)];
    const identity = identities.get(entry.id)?.identity;
    // Keyfold's role stands for whichever role restores. That one owns all that it makes, but it does not make `public`.
    const newOwner = owner === keyfold?.owner ? "current_user" : `"${owner.replaceAll('"', '""')}"`;
    const changesOwner =
      identity &&
      ownedKinds.test(kind) &&
      !isOwn &&
      owner !== "" &&
      (newOwner !== "current_user" || nameOf(entry) === "schema public");
    return [
      ...statements.map((sql) => define(kind, nameOf(entry), sql)),
      ...(changesOwner
        ? [define("OWNER", `ownership of ${nameOf(entry)}`, `alter ${kind} ${identity} owner to ${newOwner}`)]
        : []),
    ];
  });
  return found.sort((one, other) => one.rank - other.rank).map(({ rank: _, ...definition }) => definition);
}
