/**
 * Finds circles among sibling folders, at every depth. An import from `a/x/…` to `a/y/…` counts as one from the folder
 * `a/x` to `a/y`. dependency-cruiser's own folder rule misses those whose files lie deeper than the two folders.
 *
 * Each circle is a list of the imports, `{ from, to }`, that make it.
 */
export function findFolderCycles(imports) {
  const edges = new Map();
  for (const dependency of imports) {
    const [from, to] = [dependency.from.split("/"), dependency.to.split("/")];
    const depth = from.findIndex((name, index) => name !== to[index]);
    if (depth < 0 || depth === from.length - 1 || depth === to.length - 1) continue;
    const [source, target] = [from, to].map((path) => path.slice(0, depth + 1).join("/"));
    edges.set(source, (edges.get(source) ?? new Map()).set(target, dependency));
  }

  const cycles = [];
  const finished = new Set();
  function visit(folder, trail) {
    const start = trail.findIndex((step) => step.folder === folder);
    if (start >= 0) return void cycles.push(trail.slice(start).map((step) => step.dependency));
    if (finished.has(folder)) return;
    for (const [next, dependency] of edges.get(folder) ?? []) visit(next, [...trail, { folder, dependency }]);
    finished.add(folder);
  }
  for (const folder of edges.keys()) visit(folder, []);
  return cycles;
}
