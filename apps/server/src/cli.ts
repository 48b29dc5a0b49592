#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { reportFailure } from "./commands/report-failure";
import { createProgram } from "./program";

// Where memory is plentiful, V8 lets garbage grow to three times the live heap before it collects any.
setFlagsFromString("--heap-growing-percent=40");

const program = createProgram(process.env);

function fail(error: unknown): never {
  reportFailure(error, program.opts<{ json?: boolean }>().json === true);
  process.exit(1);
}

// Node's own report would print the whole error, with any query parameters in it.
process.on("uncaughtException", fail);
await program.parseAsync().catch(fail);
