/** The workspaces that each may import. One that is not named here imports none. */
const mayImport = {
  "apps/server": ["packages/api", "packages/db", "packages/files", "apps/example"],
  "apps/customer": ["packages/ui", "packages/embed"],
  "apps/operator": ["packages/ui", "packages/files"],
  "packages/api": ["packages/host-data", "packages/db", "packages/text"],
  "packages/host-data": ["packages/db", "packages/text"],
  "packages/client": ["packages/db", "packages/embed"],
  "packages/ui": ["packages/embed", "packages/text"],
  "packages/embed": ["packages/text"],
};
const mayImportApiTypes = ["apps/customer", "apps/operator", "packages/client", "packages/embed"];

/** It sets the client's guards against the real listener. */
const guardsTest = "^apps/server/src/http/guards\\.test\\.ts$";

/** From the bottom up. Whatever else is in packages/api/src is above them all. */
const apiLayers = ["base", "records", "identity", "flows"];

const anyOf = (names) => `(${names.join("|")})`;
const workspace = "^((?:apps|packages)/[^/]+)/";
const api = "^packages/api/src/";

export const tests = "\\.test\\.tsx?$|/src/testing/";

const rules = [
  {
    name: "no-file-cycle",
    comment: "Files may not import each other in a circle, even for types.",
    from: {},
    to: { circular: true },
  },
  {
    name: "workspace-by-name",
    comment: "Import another workspace by its package name, not by a path.",
    from: { path: workspace, pathNot: guardsTest },
    to: { path: workspace, pathNot: "^$1/", dependencyTypes: ["local"] },
  },
  {
    name: "workspace-order",
    comment: "This workspace imports no other.",
    from: { path: workspace, pathNot: `^${anyOf(Object.keys(mayImport))}/` },
    to: { path: workspace, pathNot: "^$1/" },
  },
  ...Object.entries(mayImport).map(([name, allowed]) => ({
    name: "workspace-order",
    comment: `${name} may import only ${allowed.join(", ")}.`,
    from: { path: `^${name}/`, pathNot: guardsTest },
    to: {
      path: workspace,
      pathNot: `^${anyOf([name, ...allowed, ...(mayImportApiTypes.includes(name) ? ["packages/api"] : [])])}/`,
    },
  })),
  {
    name: "api-for-types-only",
    comment: 'Code that runs outside the server may import packages/api only with "import type".',
    from: { path: `^${anyOf(mayImportApiTypes)}/` },
    to: { path: "^packages/api/", dependencyTypesNot: ["type-only"] },
  },
  ...apiLayers.map((layer, index) => ({
    name: "layer-order",
    comment: `Imports go one way: ${apiLayers.toReversed().join(" → ")}.`,
    from: { path: `${api}${layer}/`, pathNot: tests },
    to: { path: api, pathNot: `${api}${anyOf(apiLayers.slice(0, index + 1))}/` },
  })),
  {
    name: "resolvable",
    comment: "An import that cannot be found cannot be checked.",
    from: {},
    to: { couldNotResolve: true, path: "^(\\.|@keyfold/)" },
  },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: "error" })),
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules|/dist/" },
    skipAnalysisNotInRules: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "default", "types"],
      extensions: [".ts", ".tsx", ".js", ".mjs", ".d.ts", ".json"],
    },
  },
};
