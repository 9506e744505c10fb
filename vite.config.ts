import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";

/**
 * In a meta tag, so that it holds on any static host. It allows no inline script and no eval. A worker loaded from
 * a file is not bound by the page's policy, which lets the engine compile there. Monaco and Plotly write styles.
 */
const policy = [
  "default-src 'self'",
  "script-src 'self'",
  // A sandboxed frame can start workers only from blobs.
  "worker-src 'self' blob:",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "media-src blob:",
  "object-src 'none'",
  "frame-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/**
 * The development server needs an inline script, so only the build has the policy. It follows `start-up.js`, which
 * must load even in a sandboxed frame in WebKit, where 'self' matches nothing.
 */
const securityPolicy: Plugin = {
  name: "security-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace(
      /<script .*start-up\.js.*/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${policy}" />`,
    ),
};

const offline = VitePWA({
  injectRegister: false,
  manifest: {
    name: "Phasor Studio",
    short_name: "Phasor",
    description: "Write or draw hybrid automata and simulate them without missing a level crossing.",
    theme_color: "#eef0f4",
    background_color: "#eef0f4",
    icons: [{ src: "icon.svg", sizes: "any", type: "image/svg+xml" }],
  },
  workbox: {
    globPatterns: ["**/*.{html,js,css,svg,png,woff2,ttf}"],
    maximumFileSizeToCacheInBytes: 16 * 1024 ** 2,
    // The studio has one page, and must not answer for its neighbours on the host.
    navigateFallback: null,
    ignoreURLParametersMatching: [/./],
    clientsClaim: true,
    inlineWorkboxRuntime: true,
  },
});

export default defineConfig({
  // A relative base lets the built site stand under any path.
  base: "./",
  plugins: [react(), securityPolicy, offline],
  // Plotly's modules expect Node's name for the global object.
  define: { global: "globalThis" },
  // Kept out of node_modules, which checkouts may share.
  cacheDir: "dist/.vite",
  worker: { format: "es" },
  build: {
    outDir: "dist/site",
    target: "es2023",
    license: { fileName: "licenses.md" },
    chunkSizeWarningLimit: 5000,
    reportCompressedSize: false,
  },
});
