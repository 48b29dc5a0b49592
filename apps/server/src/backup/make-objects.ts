import { errorCode, StartupError } from "../startup-error";
import type { Definition } from "./manifest";
import { postgresCause, type Session } from "./session";

interface Unmade {
  definition: Definition;
  error: unknown;
}

/** The errors that may only mean that something else has to be made first. */
const tooEarly = /^(42...|3F000|55000)$/;

export function cannotRestore(name: string, error: unknown): unknown {
  const cause = postgresCause(error);
  if (!cause) return error;
  return new StartupError(
    `Cannot restore ${name}: ${cause}. Nothing was changed. Give the database what is missing, or leave this out with --skip.`,
  );
}

/** Makes what it can, going round again while that helps, so that Postgres itself settles the order. */
export async function makeObjects(session: Session, definitions: Definition[]): Promise<Unmade[]> {
  const unmade: Unmade[] = [];
  for (const definition of definitions) {
    try {
      await session.savepoint((inner) => inner.unsafe(definition.sql));
    } catch (error) {
      if (!tooEarly.test(errorCode(error) ?? "")) throw cannotRestore(definition.name, error);
      unmade.push({ definition, error });
    }
  }
  if (unmade.length === definitions.length) return unmade;
  return makeObjects(
    session,
    unmade.map(({ definition }) => definition),
  );
}

/** The first is the oldest object, so the likeliest cause of the rest. */
export function requireAllMade([first]: Unmade[]): void {
  if (first) throw cannotRestore(first.definition.name, first.error);
}
