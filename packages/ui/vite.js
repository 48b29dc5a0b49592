import tailwindcss from "@tailwindcss/vite";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

// The Vite setup of both apps. It is JavaScript because Vite leaves a config's imports for Node to load.
export default defineConfig({
  plugins: [react(), tailwindcss()],
  build: {
    // The content security policy refuses a font in a data: URL.
    assetsInlineLimit: 0,
    // Every browser that has passkeys can preload modules.
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
  },
});
