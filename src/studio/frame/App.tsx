import type { ReactElement } from "react";
import { useView } from "../state/index.ts";
import { Toasts } from "../ui/index.ts";
import { Header } from "./Header.tsx";
import { panels } from "./panels.ts";
import { Slot } from "./Slot.tsx";
import { StatusLine } from "./StatusLine.tsx";
import { Workspace } from "./Workspace.tsx";
import "./frame.css";

function OpenDialog(): ReactElement | undefined {
  const id = useView((state) => state.dialog);
  const panel = panels.find((each) => each.id === id);
  return panel && <Slot key={id} panel={panel} />;
}

export function App(): ReactElement {
  const embedded = useView((state) => state.embed !== undefined);
  return (
    <>
      {!embedded && <Header />}
      <main className={embedded ? "embedded" : undefined}>
        {embedded && <h1 className="visually-hidden">Phasor Studio</h1>}
        <Workspace />
        <OpenDialog />
        <Toasts />
      </main>
      <StatusLine />
    </>
  );
}
