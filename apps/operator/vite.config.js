import { build } from "@keyfold/ui/vite";
import tailwindcss from "@tailwindcss/vite";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

// React, the router and all the wording are in the first file, which an operator loads once a release.
export default defineConfig({
  plugins: [react(), tailwindcss()],
  build: { ...build, chunkSizeWarningLimit: 600 },
});
