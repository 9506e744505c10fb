import type { ReactElement } from "react";
import type { Graph } from "../graph/index.ts";
import { GroupView } from "./GroupView.tsx";

export const noKeys: ReadonlySet<string> = new Set();

interface GroupsProps {
  readonly graph: Graph;
  readonly withReadings?: boolean;
  readonly selection?: ReadonlySet<string>;
  readonly lifted?: ReadonlySet<string>;
}

/** All the automata of a graph, lit at the cursor. */
export function Groups({
  graph,
  withReadings = false,
  selection = noKeys,
  lifted = noKeys,
}: GroupsProps): ReactElement[] {
  const { model, framed, whole } = graph;
  return graph.groups.map((group, index) => (
    <GroupView key={index} {...{ model, group, index, framed, whole, withReadings, selection, lifted }} />
  ));
}
