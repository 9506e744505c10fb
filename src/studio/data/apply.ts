import { setSetting } from "../../language/edits/values.ts";
import type { TextEdit } from "../../language/index.ts";
import { showView } from "../frame/views.ts";
import { plotToo } from "../plots/time/plotted.ts";
import { applyEdits } from "../state/index.ts";
import { toast } from "../ui/index.ts";
import { listText, measurementEdits, tableEdits } from "./edits.ts";
import { offerNext } from "./offer.ts";
import type { Host, Plan } from "./plan.ts";
import type { Read } from "./points.ts";

/** The name that a column's measurements get. */
export function measuredName({ candidates }: Plan, column: number): string {
  const { over, ownName } = candidates.find((each) => each.column.number === column)!;
  return over ?? ownName;
}

function outcomeOf({ target, name }: Plan, file: string): string {
  if (!target) return `Added the table ${name}. Write ${name}(t) wherever the model is to follow it.`;
  return target.statement.kind === "table"
    ? `${target.name} now has the points of ${file}.`
    : `${target.name} now follows ${file}.`;
}

/** Writes a file's points into the text, and with them the end of the run if one is given. It is one entry to undo. */
export function applyPlan(
  file: string,
  { source }: Host,
  plan: Plan,
  { series }: Read,
  until: number | undefined,
): void {
  const isTable = plan.use === "table";
  const lists = series.map(
    ({ column, points }) => [measuredName(plan, column.number), listText(points, file)] as const,
  );
  const edits: TextEdit[] = [
    ...(until === undefined ? [] : setSetting(source.text, "until", until)),
    ...(isTable ? tableEdits(source, plan, lists[0][1]) : measurementEdits(source, lists)),
  ];
  if (
    !applyEdits(
      edits.sort((a, b) => a.from - b.from || a.to - b.to),
      { source: "data" },
    )
  )
    return;
  offerNext();
  if (isTable) return toast(outcomeOf(plan, file));
  plotToo(lists.map(([name]) => name));
  showView("plots");
}
