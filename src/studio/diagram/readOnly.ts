import { useMemo } from "react";
import { parse, type Syntax } from "../../language/index.ts";
import type { Model } from "../../model/index.ts";
import { useDocument } from "../state/index.ts";
import { collapsedIn, folding } from "./choices.ts";
import { shownInstances } from "./instances.ts";
import { aspectOf, readableGraph, graphOf, type ChartWriter, type Room, type Graph } from "./graph/index.ts";

/** The tree of the last good model. Another chart needs none, since it ignores the places of automata. */
function syntaxFor(chart: ChartWriter | undefined): Syntax {
  const { parsed, broken, modelText } = useDocument.getState();
  return chart ? { statements: [], comments: [] } : broken ? parse(modelText).syntax : parsed.syntax;
}

/** The last good model with every name and formula whole, packed for a figure's shape. */
export function wholeGraph(chart: ChartWriter | undefined, shape: Pick<Room, "width" | "height">): Graph {
  const { model } = useDocument.getState();
  if (!model) throw new Error("There is no diagram to export.");
  return graphOf(model, syntaxFor(chart), {
    chart,
    isCollapsed: collapsedIn(model),
    instances: shownInstances.get(),
    aspect: aspectOf(shape),
    whole: true,
  });
}

/** A graph of its own for a view that takes no edits. It is undefined until there is a model and some room. */
export function useGraph(
  model: Model | undefined,
  chart: ChartWriter | undefined,
  { width, height, leastText }: Room,
  formulas: boolean,
): Graph | undefined {
  const folds = folding.use();
  const instances = shownInstances.use();
  return useMemo(() => {
    if (!model || width === 0) return undefined;
    const options = { chart, isCollapsed: collapsedIn(model), instances };
    return readableGraph(
      model,
      syntaxFor(chart),
      options,
      { width, height, leastText },
      { formulas, folds: folds !== null },
    );
  }, [model, chart, width, height, leastText, formulas, folds, instances]);
}
