import type { Connection, Submittable } from "pg";
import type { Statement } from "./runtime";

type Done = (error: Error | undefined, texts: (string | null)[]) => void;

/** The names prepared on each connection. One whose query fails is closed, so a name here is never a failed one. */
const preparedOn = new WeakMap<Connection, Set<string>>();

function isNewTo(connection: Connection, name: string): boolean {
  const names = preparedOn.get(connection) ?? new Set();
  if (names.has(name)) return false;
  preparedOn.set(connection, names.add(name));
  return true;
}

/** A query for `pg` that gives each row's first column as text. pg's own has Postgres describe the columns every time. */
export class FirstColumnQuery implements Submittable {
  /** For the tracing libraries that wrap `pg`. */
  readonly text: string;
  readonly #texts: (string | null)[] = [];

  /** `pg` and tracing libraries may replace `callback` with a wrapper. */
  constructor(
    private readonly statement: Statement,
    public callback: Done,
  ) {
    this.text = statement.text;
  }

  submit(connection: Connection): void {
    const { name = "", text, values } = this.statement;
    connection.stream.cork();
    if (!name || isNewTo(connection, name)) connection.parse({ name, text, types: [] }, true);
    connection.bind({ statement: name, values }, true);
    connection.execute(null, true);
    connection.sync();
    connection.stream.uncork();
  }

  handleDataRow({ fields }: { fields: (string | null)[] }): void {
    this.#texts.push(fields[0] ?? null);
  }

  /** The rows count only once their transaction has ended, which the next message says. */
  handleCommandComplete(): void {}

  handleReadyForQuery(): void {
    this.callback(undefined, this.#texts);
  }

  handleError(error: Error): void {
    this.callback(error, []);
  }
}
