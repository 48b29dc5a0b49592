import { defineConfig } from "tsdown";

export default defineConfig({
  entry: ["src/cli.ts", "src/write-help.ts", "src/for-tests.ts"],
  platform: "node",
  target: "node20.19",
  fixedExtension: false,
  dts: false,
  // The workspaces are TypeScript source, so they are inlined. Everything else loads from node_modules.
  deps: { alwaysBundle: [/^@keyfold\//], neverBundle: [/^(?!@keyfold\/)[@a-z][^:]*$/] },
});
