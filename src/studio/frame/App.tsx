import type { ReactElement } from "react";
import { showDialog, useView } from "../state/index.ts";
import { Button, Toasts } from "../ui/index.ts";
import type { PanelDescriptor } from "./descriptor.ts";
import { panels } from "./panels.ts";
import { Slot } from "./Slot.tsx";
import { Workspace } from "./Workspace.tsx";
import "./frame.css";

function Guide({ panel }: { panel: PanelDescriptor }): ReactElement | null {
  if (panel.useShown?.() === false) return null;
  return (
    <section className="guide" aria-label={panel.title}>
      <Slot panel={panel} />
    </section>
  );
}

function OpenDialog(): ReactElement | undefined {
  const id = useView((state) => state.dialog);
  const panel = panels.find((each) => each.id === id);
  return panel && <Slot key={id} panel={panel} />;
}

export function App(): ReactElement {
  return (
    <>
      <header className="header">
        <h1 className="brand">Phasor</h1>
        {panels
          .filter((panel) => panel.area === "header")
          .map(({ id, title }) => (
            <Button key={id} variant="quiet" onClick={() => showDialog(id)}>
              {title}
            </Button>
          ))}
      </header>
      <main>
        {panels
          .filter((panel) => panel.area === "guide")
          .map((panel) => (
            <Guide key={panel.id} panel={panel} />
          ))}
        <Workspace />
        <OpenDialog />
        <Toasts />
      </main>
    </>
  );
}
