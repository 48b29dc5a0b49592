// Vite's build options for both apps. This is JavaScript because Vite leaves a config's imports for Node to load.
export const build = {
  // The content security policy refuses a font in a data: URL.
  assetsInlineLimit: 0,
  // A browser that cannot preload modules still loads them.
  modulePreload: { polyfill: false },
  reportCompressedSize: false,
  // What every page needs stays in one file, which compresses better than the many that it would be split into.
  rolldownOptions: { output: { codeSplitting: { groups: [{ name: "shell", tags: ["$initial"] }] } } },
};
