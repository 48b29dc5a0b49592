import { reportFailure } from "./commands/report-failure";
import { createProgram } from "./program";

export async function runProgram(): Promise<void> {
  const program = createProgram(process.env);

  function fail(error: unknown): never {
    reportFailure(error, program.opts<{ json?: boolean }>().json === true);
    process.exit(1);
  }

  // Node's own report would print the whole error, with any query parameters in it.
  process.on("uncaughtException", fail);
  await program.parseAsync().catch(fail);
}
