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
    entry: ["src/config.ts", "src/client.ts"],
    // Their exports have explicit types, so the compiler need not be loaded.
    dts: { oxc: true },
    // No type that they export needs the schema, so its import falls away.
    deps: inlining("(api|host-data)"),
    plugins: [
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
