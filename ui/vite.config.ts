import { svelte } from "@sveltejs/vite-plugin-svelte";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [svelte({ configFile: false })],
  clearScreen: false,
  server: { port: 1420, strictPort: true },
  build: {
    // The CSP allows no script from a data: URL.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1024,
    // pdf.js finds its image decoder by name, and nothing caches these files.
    rolldownOptions: { output: { assetFileNames: "assets/[name][extname]" } },
  },
});
