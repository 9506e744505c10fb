import { TriangleAlert, Undo2 } from "lucide-react";
import type { ReactElement } from "react";
import { select, undo, useDocument } from "../state/index.ts";
import { Button } from "../ui/index.ts";

/** Says why the diagram is grey. */
export function Broken({ hasGraph }: { hasGraph: boolean }): ReactElement {
  const fault = useDocument(({ parsed }) => parsed.diagnostics[0]);
  const canUndo = useDocument((state) => state.canUndo);
  const reading = useDocument((state) => state.reading);
  if (reading) return <div className="diagram-pill">Reading the text…</div>;
  return (
    <div className="diagram-pill diagram-broken">
      <TriangleAlert aria-hidden />
      <span>
        {hasGraph
          ? "The text has an error, so this is its last good diagram."
          : "The diagram appears once the text has no errors."}
      </span>
      <Button variant="quiet" onClick={() => select(fault.span, "status")}>
        Line {fault.line}
      </Button>
      {canUndo && (
        <Button variant="quiet" icon={Undo2} onClick={undo}>
          Undo
        </Button>
      )}
    </div>
  );
}
