import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { defineConfig, type UserConfig } from "tsdown";

/** A caller needs neither, and they would bring the types of Drizzle and the database driver with them. */
const serverSideTypes = /import\("[^"]+"\)\.(Context|Meta)\b/g;

const inlining = (workspace: string): UserConfig["deps"] => ({
  alwaysBundle: [new RegExp(`^@keyfold/${workspace}`)],
  neverBundle: [new RegExp(`^(?!@keyfold/${workspace})[@a-z]`)],
});

const common: UserConfig = {
  platform: "neutral",
  target: "node20.19",
  fixedExtension: false,
};

export default defineConfig([
  {
    ...common,
    entry: ["config", "client", "client-web", "browser", "react", "testing"].map((name) => `src/${name}.ts`),
    // Next.js takes a module for a server component unless it says otherwise.
    outputOptions: { banner: ({ fileName }) => (fileName === "react.js" ? '"use client";' : "") },
    // Their exports have explicit types, so the compiler need not be loaded.
    dts: { oxc: true },
    // No type that they export needs the schema, so its import falls away.
    deps: inlining("(api|host-data|embed|text|db/coalesce)"),
    plugins: [
      {
        // As Vite does. The id must not end in .css, or it would be taken for a stylesheet to emit.
        name: "inline-css",
        resolveId: {
          filter: { id: /\.css\?inline$/ },
          handler: (id, importer = "") =>
            `\0${resolve(dirname(importer), id.replace(".css?inline", ""))}.text`,
        },
        load: {
          filter: { id: /\.text$/ },
          handler(id) {
            const css = readFileSync(id.slice(1).replace(/text$/, "css"), "utf8");
            return `export default ${JSON.stringify(css.replace(/\/\*.*?\*\//gs, "").replace(/\s+/g, " "))}`;
          },
        },
      },
      {
        name: "hide-server-side-types",
        transform: {
          order: "pre",
          filter: { id: /[/\\]dist[/\\]router\.d\.ts$/ },
          handler: (code) => code.replace(serverSideTypes, "object"),
        },
      },
    ],
  },
  {
    ...common,
    entry: ["src/schema.ts"],
    tsconfig: "tsconfig.schema.json",
    dts: { eager: true },
    deps: inlining("db"),
  },
]);
