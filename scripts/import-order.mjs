import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { cruise } from "dependency-cruiser";
import config, { tests } from "../.dependency-cruiser.mjs";
import { findFolderCycles } from "./folder-cycles.mjs";

const sourceFolders = (root) =>
  ["apps", "packages"]
    .flatMap((group) => readdirSync(join(root, group)).map((name) => `${group}/${name}/src`))
    .filter((folder) => existsSync(join(root, folder)));

/** Lists what breaks the import order in the repository at `root`, as `{ rule, message }`. */
export async function findImportProblems(root) {
  const { enhancedResolveOptions, ...options } = config.options;
  const { output } = await cruise(
    sourceFolders(root),
    { ...options, baseDir: root, validate: true, ruleSet: { forbidden: config.forbidden } },
    enhancedResolveOptions,
  );

  const broken = output.summary.violations.map(({ rule, from, to, cycle }) => {
    const { comment } = config.forbidden.find(
      (candidate) => candidate.name === rule.name && applies(candidate.from, from),
    );
    const path = [from, ...(cycle?.map((step) => step.name) ?? [to])];
    return { rule: rule.name, message: `${comment}\n  ${path.join("\n  → ")}` };
  });

  const inSource = (path) => /^(apps|packages)\/[^/]+\/src\//.test(path) && !new RegExp(tests).test(path);
  const imports = output.modules
    .flatMap(({ source, dependencies }) =>
      dependencies.map(({ resolved }) => ({ from: source, to: resolved })),
    )
    .filter(({ from, to }) => inSource(from) && inSource(to));
  const circles = findFolderCycles(imports).map((cycle) => ({
    rule: "no-folder-cycle",
    message: [
      "Sibling folders may not import each other in a circle, even for types.",
      ...cycle.map(({ from, to }) => `${from} → ${to}`),
    ].join("\n  "),
  }));
  return [...broken, ...circles];
}

const applies = ({ path = "", pathNot }, file) =>
  new RegExp(path).test(file) && !(pathNot && new RegExp(pathNot).test(file));
