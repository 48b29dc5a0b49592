import { build } from "@keyfold/ui/vite";
import tailwindcss from "@tailwindcss/vite";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

// These two do nothing on import, but do not say so. Their unused parts would otherwise weigh on the sign-in page.
const treeshake = {
  moduleSideEffects: [{ test: /node_modules[\\/]@(simplewebauthn|trpc)[\\/]/, sideEffects: false }],
  manualPureFunctions: ["__commonJS", "__commonJSMin", "__toESM"],
};

export default defineConfig({
  plugins: [react(), tailwindcss()],
  build: { ...build, rolldownOptions: { ...build.rolldownOptions, treeshake } },
});
