import type { ConfigInput } from "@keyfold/api/config";

export type KeyfoldConfig = ConfigInput;

/** Gives an editor the types of `keyfold.config.ts`. Keyfold checks the values when it starts. */
export function defineConfig(config: KeyfoldConfig): KeyfoldConfig {
  return config;
}

/** One entry of `tables`. */
export type TableDeclaration = NonNullable<KeyfoldConfig["tables"]>[number];
