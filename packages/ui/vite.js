// Vite's build options for both apps. This is JavaScript because Vite leaves a config's imports for Node to load.
export const build = {
  // The oldest browsers that have passkeys. docs/reference/browsers.md states them, and e2e/browsers.spec.ts checks the build.
  target: ["safari16", "ios16", "chrome109", "edge109", "firefox122"],
  // The content security policy refuses a font in a data: URL.
  assetsInlineLimit: 0,
  // A browser that cannot preload modules still loads them.
  modulePreload: { polyfill: false },
  reportCompressedSize: false,
  // What every page needs stays in one file, which compresses better than the many that it would be split into.
  rolldownOptions: { output: { codeSplitting: { groups: [{ name: "shell", tags: ["$initial"] }] } } },
};
