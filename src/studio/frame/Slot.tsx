import { Component, createElement, Suspense, type ReactElement, type ReactNode } from "react";
import { showDialog, useDocument, useRun } from "../state/index.ts";
import { Button, Empty, messageOf, toast } from "../ui/index.ts";
import type { PanelDescriptor } from "./descriptor.ts";
import { componentOf, forget } from "./panels.ts";
import { useSettled } from "./settled.ts";

interface BoundaryProps {
  readonly panel: PanelDescriptor;
  readonly children: () => ReactNode;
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
    forget(panel);
    if (panel.area !== "dialog" && panel.area !== "header") return;
    showDialog();
    toast(`${panel.title} could not be shown: ${messageOf(error)}`, { kind: "error" });
  }

  #retry(): void {
    this.setState({ failure: undefined });
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children();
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

/** A panel, loaded when it is first needed. */
export function Slot({ panel }: { panel: PanelDescriptor }): ReactNode {
  const settled = useSettled();
  const floats = panel.area === "dialog" || panel.area === "header" || panel.area === "guide";
  const waiting = floats ? null : panel.area === "text" ? <TextPreview /> : <div className="loading" />;
  if (!settled && !panel.eager && !floats) return waiting;
  return (
    <Boundary panel={panel}>
      {() => <Suspense fallback={waiting}>{createElement(componentOf(panel))}</Suspense>}
    </Boundary>
  );
}
