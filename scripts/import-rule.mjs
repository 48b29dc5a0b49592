import { dirname, relative, resolve, sep } from "node:path";
import { root } from "./processes.mjs";

const mayImport = {
  server: ["api", "db", "files", "example"],
  api: ["db"],
  client: ["db", "embed"],
  ui: ["embed"],
  customer: ["ui", "embed"],
  operator: ["ui", "files"],
};
const mayImportApiTypes = ["customer", "operator", "client", "embed"];
const apiLayers = {
  core: 0,
  flows: 1,
  routers: 2,
  router: 3,
  jobs: 3,
  index: 4,
  simulated: 4,
  demo: 5,
  testing: 5,
};

const fromRoot = (path) => relative(root, path).replaceAll(sep, "/");
const workspaceOf = (path) => /^(?:apps|packages)\/([^/]+)/.exec(path)?.[1];

function apiLayerOf(path) {
  const name = /^packages\/api\/src\/([^/.]+)/.exec(path)?.[1];
  return apiLayers[name] ?? -1;
}

function findProblem(file, specifier, typesOnly) {
  const from = workspaceOf(fromRoot(file));
  if (!from) return undefined;

  if (specifier.startsWith(".")) {
    const target = fromRoot(resolve(dirname(file), specifier));
    if (workspaceOf(target) !== from) return "Import another workspace by its package name, not by a path.";
    const layer = apiLayerOf(fromRoot(file));
    const upward = layer !== -1 && apiLayerOf(target) > layer && !/\.test\.tsx?$/.test(file);
    return upward ? "Inside api, imports go one way: router → flows → core." : undefined;
  }

  const to = /^@keyfold\/([^/]+)/.exec(specifier)?.[1];
  if (!to || mayImport[from]?.includes(to)) return undefined;
  if (to === "api" && mayImportApiTypes.includes(from)) {
    return typesOnly ? undefined : `${from} may import api for types only: use "import type".`;
  }
  return `${from} may not import ${to}. Imports go one way: server → api → db, and customer, operator → ui.`;
}

/** An ESLint rule. It resolves relative paths, which patterns on the import's text cannot do. */
export const importRule = {
  meta: { type: "problem", schema: [] },
  create(context) {
    function check(node) {
      if (typeof node.source?.value !== "string") return;
      const typesOnly = node.importKind === "type" || node.exportKind === "type";
      const message = findProblem(context.filename, node.source.value, typesOnly);
      if (message) context.report({ node: node.source, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
