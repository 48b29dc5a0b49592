import { findImportProblems } from "./import-order.mjs";
import { root } from "./processes.mjs";

const problems = await findImportProblems(root);
for (const { rule, message } of problems) console.error(`${rule}: ${message}\n`);
process.exitCode = problems.length > 0 ? 1 : 0;
