import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  // A relative base lets the built site stand under any path.
  base: "./",
  plugins: [react()],
  // Plotly's modules expect Node's name for the global object.
  define: { global: "globalThis" },
  // Kept out of node_modules, which checkouts may share.
  cacheDir: "dist/.vite",
  worker: { format: "es" },
  build: { outDir: "dist/site", target: "es2023", chunkSizeWarningLimit: 4000, reportCompressedSize: false },
});
