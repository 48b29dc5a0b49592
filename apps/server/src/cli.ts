#!/usr/bin/env node
import { findHelpPage } from "./help-pages";
import { limitGarbage } from "./limit-garbage";

const help = findHelpPage(process.argv.slice(2));
if (help) {
  process.stdout.write(help);
} else {
  limitGarbage();
  const { runProgram } = await import("./run-program");
  await runProgram();
}
