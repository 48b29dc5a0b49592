import { existsSync, readFileSync, writeFileSync } from "node:fs";
import type { Command } from "commander";

// The commands' definitions import the whole server, which takes far longer to load than help takes to print. So the
// build asks them for their help once, and keeps it beside the bundle.

const file = new URL("help.json", import.meta.url);

function pagesOf(command: Command, path: string[]): [string, string][] {
  let page = "";
  command.configureOutput({ writeOut: (text) => (page += text), getOutHelpWidth: () => 80 }).outputHelp();
  return [
    [path.join(" "), page],
    ...command.commands.flatMap((child) => pagesOf(child, [...path, child.name()])),
  ];
}

export function writeHelpPages(program: Command): void {
  writeFileSync(file, JSON.stringify(pagesOf(program, [])));
}

/** The answer to `keyfold [command…] --help`. Undefined for any other arguments, and where there is no build. */
export function findHelpPage(args: string[]): string | undefined {
  if (!["--help", "-h"].includes(args.at(-1) ?? "") || !existsSync(file)) return undefined;
  return new Map(JSON.parse(readFileSync(file, "utf8")) as [string, string][]).get(
    args.slice(0, -1).join(" "),
  );
}
