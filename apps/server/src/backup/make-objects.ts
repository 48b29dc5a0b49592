import { errorCode, StartupError } from "../startup-error";
import { type Definition, isEssential } from "./manifest";
import { postgresCause, type Session } from "./session";

export interface Unmade {
  definition: Definition;
  error: unknown;
}

/** The errors that may only mean that something else has to be made first. */
const tooEarly = /^(42...|3F000|55000)$/;
const brokenByRows = /^(23514|23503)$/;

export function cannotRestore(name: string, error: unknown): unknown {
  const cause = postgresCause(error);
  if (!cause) return error;
  return new StartupError(
    `Cannot restore ${name}: ${cause}. Nothing was changed. Give the database what is missing, or leave this out with --skip.`,
  );
}

/**
 * A database can hold rows that its own constraints refuse: a check may read the clock, and a foreign key may have been
 * switched off for a load. Such a constraint is made for new rows only, and named in `notes`.
 */
async function makeObject(session: Session, { name, sql }: Definition, notes: string[]): Promise<void> {
  const run = (text: string): Promise<unknown> => session.savepoint((inner) => inner.unsafe(text));
  try {
    await run(sql);
  } catch (error) {
    const code = errorCode(error) ?? "";
    // Postgres cannot check the values of a domain that are inside arrays or composite types.
    const isUncheckable = name.startsWith("domain constraint ") && code === "0A000";
    if (!isUncheckable && !(/^(table|domain) constraint /.test(name) && brokenByRows.test(code))) throw error;
    await run(`${sql.replace(/;\s*$/, "")} not valid`);
    notes.push(
      `validation of ${name}: some rows ${isUncheckable ? "cannot be checked" : "do not meet it"}, so it is NOT VALID`,
    );
  }
}

/** Makes what it can, going round again while that helps, so that Postgres itself settles the order. */
export async function makeObjects(
  session: Session,
  definitions: Definition[],
  notes: string[] = [],
): Promise<Unmade[]> {
  const unmade: Unmade[] = [];
  for (const definition of definitions) {
    try {
      await makeObject(session, definition, notes);
    } catch (error) {
      if (!tooEarly.test(errorCode(error) ?? "") && !(definition.optional && postgresCause(error)))
        throw cannotRestore(definition.name, error);
      unmade.push({ definition, error });
    }
  }
  if (unmade.length === definitions.length) return unmade;
  return makeObjects(
    session,
    unmade.map(({ definition }) => definition),
    notes,
  );
}

/** The errors that say that a table, function, type, column or schema is not there. */
const absent = /^(42P01|42883|42704|42703|3F000)$/;

/**
 * Names what the restore can do without, and throws for anything else. The first is the oldest object, so the likeliest
 * cause of the rest. `hasGaps` says that objects were left out, so that others may lack what they depend on.
 */
export function passOver(unmade: Unmade[], hasGaps: boolean): string[] {
  return unmade.map(({ definition, error }) => {
    const followsGap = hasGaps && !isEssential(definition) && absent.test(errorCode(error) ?? "");
    if (!definition.optional && !followsGap) throw cannotRestore(definition.name, error);
    return `${definition.name}: ${postgresCause(error)}`;
  });
}
