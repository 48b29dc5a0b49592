import { describeError, HostDataError, KeyfoldError, SetupError } from "@keyfold/api";
import { StartupError, systemCause } from "../startup-error";

/** One line for what the user can fix. Anything else is a bug, and gets its frames too. */
export function reportFailure(error: unknown, json: boolean): void {
  const { reason, message, frames = [] } = explain(error);
  if (json) console.log(JSON.stringify({ error: { reason, message } }));
  else console.error(`keyfold: ${message}`);
  for (const frame of frames) console.error(`    ${frame}`);
}

/** Something that is probably a mistake, but that Keyfold can carry on with. */
export function warn(message: string | undefined): void {
  if (message) console.error(`keyfold: ${message}`);
}

export function explain(error: unknown): { reason: string; message: string; frames?: string[] } {
  if (error instanceof KeyfoldError || error instanceof HostDataError) return error;
  if (error instanceof StartupError || error instanceof SetupError)
    return { reason: "setup", message: error.message };

  if (error instanceof Error && "syscall" in error && "path" in error)
    return { reason: "setup", message: `Cannot use ${String(error.path)}: ${systemCause(error)}.` };

  const { name, code, message, frames } = describeError(error);
  return {
    reason: "internal_error",
    message: `Unexpected ${name}: ${message ?? code ?? "no detail"}`,
    frames,
  };
}
