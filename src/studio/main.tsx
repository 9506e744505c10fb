import "@fontsource-variable/inter/wght.css";
import "@fontsource-variable/jetbrains-mono/wght.css";
import "./styles/tokens.css";
import "./styles/base.css";
import "./ui/ui.css";
import "./ui/overlays.css";
import { createRoot } from "react-dom/client";
import { App } from "./frame/App.tsx";
import { start } from "./frame/start.ts";
import { allowWorkersInSandbox } from "./sandbox.ts";

// `start-up.js` looks for this.
document.documentElement.dataset.started = "";
allowWorkersInSandbox();

// Not a top-level await: the parts that load lazily import from this bundle, and would wait for it for ever.
void start().finally(() => createRoot(document.getElementById("root")!).render(<App />));
