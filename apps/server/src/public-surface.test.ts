import { describeApiSurface } from "@keyfold/api/testing";
import type { Command } from "commander";
import { expect, test } from "vitest";
import { createProgram } from "./program";
import { readSettings } from "./settings/settings";

function describeCommand(command: Command, path: string): string[] {
  const choices = ({ argChoices }: { argChoices?: string[] }) =>
    argChoices ? ` (${argChoices.join(", ")})` : "";
  const parts = [
    ...command.registeredArguments.map(
      (each) => (each.required ? `<${each.name()}>` : `[${each.name()}]`) + choices(each),
    ),
    ...command.options.map((each) => each.flags + choices(each) + (each.mandatory ? ", required" : "")),
  ];
  const own = [path, ...parts].join("\n  ");
  return [own, ...command.commands.flatMap((child) => describeCommand(child, `${path} ${child.name()}`))];
}

function variablesRead(): string[] {
  const names = new Set<string>();
  readSettings(new Proxy({}, { get: (_env, name) => void names.add(String(name)) }));
  return [...names].sort();
}

const surface = {
  ...describeApiSurface(),
  commands: describeCommand(createProgram(), "keyfold").sort(),
  settings: variablesRead(),
};

// After a change that is meant: npx vitest run public-surface --update. A line that goes or changes breaks someone.
test.each(Object.keys(surface))("the public %s are as public-surface/ records them", async (kind) => {
  await expect(`${surface[kind].join("\n")}\n`).toMatchFileSnapshot(`../../../public-surface/${kind}.txt`);
});
