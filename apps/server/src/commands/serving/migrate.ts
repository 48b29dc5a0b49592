import type { Command } from "commander";
import { openDatabase } from "../../open-database";
import { print } from "../print";
import { withSetup } from "../run-command";

export function addMigrate(program: Command): void {
  program
    .command("migrate")
    .description("bring the database up to date, as every command but backup and restore does first")
    .action(async (_options, command: Command) => {
      await withSetup(({ settings, log, resources }) => openDatabase(settings, log, resources));
      print(command, { migrated: true }, "The database is up to date.");
    });
}
