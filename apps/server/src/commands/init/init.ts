import type { Command } from "commander";
import { print } from "../print";
import { setUpProject } from "./set-up-project";

export function addInit(program: Command): void {
  program
    .command("init")
    .description(
      "add a config file to the project in this folder, and print the next steps for its framework",
    )
    .action((_options, command: Command) => {
      const setup = setUpProject(process.cwd());
      const { framework, config, gitignore, steps, guide } = setup;
      const lines = [
        config.written ? `Wrote ${config.file}.` : `Kept your ${config.file} as it is.`,
        gitignore.changed
          ? "Added .keyfold to .gitignore, since it will hold the database and the secret."
          : ".gitignore already lists .keyfold.",
        "",
        framework ? `Next steps for ${framework}:` : "Next steps:",
        ...steps.map((step, index) => `\n${index + 1}. ${step}`),
        "",
        `The whole guide is in ${guide}`,
      ];
      print(command, setup, lines.join("\n"));
    });
}
