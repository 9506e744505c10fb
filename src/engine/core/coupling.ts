import type { Graph } from "../compile/graph.ts";
import { perMode } from "../compile/mode.ts";
import { slotsOf } from "../compile/traversal.ts";

/**
 * The groups of a mode's flows that feed back on themselves: the strongly connected components that have a cycle,
 * by Kosaraju's method. Flows are given by their numbers in the mode.
 */
export const feedbackGroupsOf = perMode(({ flows }, graph: Graph): number[][] => {
  const numbers = new Map(flows.map(({ slot }, i) => [slot, i]));
  const reads = flows.map(({ node }) => slotsOf(graph, [node]).flatMap((slot) => numbers.get(slot) ?? []));
  const readers = flows.map((): number[] => []);
  reads.forEach((inputs, i) => inputs.forEach((input) => readers[input].push(i)));

  const finished: number[] = [];
  const visited = flows.map(() => -1);
  for (let root = 0; root < flows.length; root++) {
    if (visited[root] >= 0) continue;
    visited[root] = 0;
    for (const path = [root]; path.length > 0;) {
      const top = path[path.length - 1];
      const next = reads[top].at(visited[top]++);
      if (next === undefined) finished.push(path.pop() ?? top);
      else if (visited[next] < 0) visited[path[path.push(next) - 1]] = 0;
    }
  }

  const placed = flows.map(() => false);
  const groups: number[][] = [];
  for (const root of finished.reverse()) {
    if (placed[root]) continue;
    placed[root] = true;
    const group = [root];
    for (const member of group) {
      for (const reader of readers[member]) if (!placed[reader]) placed[group[group.push(reader) - 1]] = true;
    }
    if (group.length > 1 || reads[root].includes(root)) groups.push(group);
  }
  return groups;
});
