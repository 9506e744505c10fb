import { Component, createElement, Suspense, useEffect, useState, type ReactElement, type ReactNode } from "react";
import { showDialog, useDocument, useRun } from "../state/index.ts";
import { Button, Empty, messageOf, toast } from "../ui/index.ts";
import type { PanelDescriptor } from "./descriptor.ts";
import { loadPanel, useComponents } from "./panels.ts";
import { useSettled } from "./settled.ts";

interface BoundaryProps {
  readonly panel: PanelDescriptor;
  readonly children: ReactNode;
}

/** Keeps one panel's failure from taking the page, and the text, with it. A new run gives it another chance. */
class Boundary extends Component<BoundaryProps, { failure?: string }> {
  override state: { failure?: string } = {};
  #unsubscribe: (() => void) | undefined;

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override componentDidMount(): void {
    this.#unsubscribe = useRun.subscribe((now, before) => {
      if (now.trace !== before.trace && this.state.failure !== undefined) this.#retry();
    });
  }

  override componentWillUnmount(): void {
    this.#unsubscribe?.();
  }

  override componentDidCatch(error: unknown): void {
    const { panel } = this.props;
    if (panel.area !== "dialog" && panel.area !== "header") return;
    showDialog();
    toast(`${panel.title} could not be shown: ${messageOf(error)}`, { kind: "error" });
  }

  #retry(): void {
    this.setState({ failure: undefined });
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <Empty action={<Button onClick={() => this.#retry()}>Try again</Button>}>
        This panel could not be shown. Your model is safe. <small>({this.state.failure})</small>
      </Empty>
    );
  }
}

/** Stands in for the text editor while it loads, so that the page is whole from the start. */
function TextPreview(): ReactElement {
  const text = useDocument((state) => state.text);
  return (
    <pre className="text-preview" aria-hidden>
      {text.slice(0, 5000)}
    </pre>
  );
}

function Loaded({ panel }: { panel: PanelDescriptor }): ReactNode {
  const component = useComponents((all) => all.get(panel.id));
  const floats = panel.area === "dialog" || panel.area === "header" || panel.area === "guide";
  const due = useSettled() || panel.eager || floats;
  const [failed, setFailed] = useState(false);
  useEffect(() => {
    if (due && !component) loadPanel(panel).catch(() => setFailed(true));
  }, [due, component, panel]);
  if (failed) throw new Error("Its files could not be fetched. Check the connection, then reload the page.");
  const waiting = floats ? null : panel.area === "text" ? <TextPreview /> : <div className="loading" />;
  return component ? <Suspense fallback={waiting}>{createElement(component)}</Suspense> : waiting;
}

/** A panel, loaded when it is first needed. */
export function Slot({ panel }: { panel: PanelDescriptor }): ReactElement {
  return (
    <Boundary panel={panel}>
      <Loaded panel={panel} />
    </Boundary>
  );
}
