import "@fontsource-variable/inter/wght.css";
import "@fontsource-variable/jetbrains-mono/wght.css";
import "./styles/tokens.css";
import "./styles/base.css";
import "./ui/ui.css";
import { createRoot } from "react-dom/client";
import steeringWheel from "../../examples/steering-wheel.ha?raw";
import { App } from "./frame/App.tsx";
import { listenForShortcuts } from "./frame/commands.ts";
import { settle } from "./frame/settled.ts";
import { openModel } from "./state/index.ts";
import { transport } from "./transport/commands.ts";

const source = new URLSearchParams(location.hash.slice(1)).get("src");
openModel({ text: source ?? steeringWheel });
listenForShortcuts(Object.values(transport));
createRoot(document.getElementById("root")!).render(<App />);
void settle();
