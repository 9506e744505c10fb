import type { ComponentType, ReactElement } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { useDocument, useRun, useTrace } from "../../state/index.ts";
import { Empty, Panel } from "../../ui/index.ts";

export interface ViewProps {
  /** It grows in place while it streams, so what is kept from it must depend on its `end` too. */
  readonly trace: Trace;
}

/** Makes a panel of a view, which is shown once there is a trace to read. */
export function traced(View: ComponentType<ViewProps>, useShown = useTrace): ComponentType {
  return function Traced(): ReactElement {
    const trace = useShown();
    const opened = useDocument((state) => state.opened);
    const running = useRun((state) => !state.trace && state.phase === "running");
    if (trace) return <View key={opened} trace={trace} />;
    return (
      <Panel>
        <Empty>{running ? "Running…" : "Nothing to show until the model runs."}</Empty>
      </Panel>
    );
  };
}
