import { CircleAlert, TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import type { Diagnostic, Fix } from "../../language/index.ts";
import { applyEdits, select, useDocument } from "../state/index.ts";
import { Button } from "../ui/index.ts";
import { useProblems } from "./problems.ts";

/** The errors or warnings under the text, each with its fixes, for those who do not know to hover over a mark. */
export function ProblemList(): ReactElement | null {
  const { text, diagnostics } = useProblems();
  const current = useDocument((state) => state.text === text);
  if (diagnostics.length === 0) return null;

  const show = ({ span }: Diagnostic): void => select(span, "problems");
  function apply({ edits }: Fix): void {
    if (current) applyEdits(edits, { source: "problems" });
  }
  return (
    <ul className="problems" aria-label="Problems">
      {diagnostics.map((diagnostic, index) => {
        const { severity, line, message, fixes } = diagnostic;
        const Icon = severity === "error" ? CircleAlert : TriangleAlert;
        return (
          <li key={index} className={severity}>
            <Icon role="img" aria-label={severity} />
            <div>
              <button type="button" className="problem" onClick={() => show(diagnostic)}>
                <b>Line {line}</b> {message}
              </button>
              {fixes.map((fix) => (
                <Button key={fix.title} aria-disabled={!current} onClick={() => apply(fix)}>
                  {fix.title}
                </Button>
              ))}
            </div>
          </li>
        );
      })}
    </ul>
  );
}
