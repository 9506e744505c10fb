import { copyAutomata, copyLocations, ofKind } from "../../../language/edits/index.ts";
import { parse } from "../../../language/index.ts";
import { boundsOf, boxAt, clearance, grown, plus, snap, Space } from "../layout/index.ts";
import { extentOf, itemsOf, keyOf } from "../graph/index.ts";
import { currentGraph, selectItems, useDiagram } from "../store.ts";
import { currentSource, indexOfGroup, newBox, selected } from "./actions.ts";
import { commit, spotsOf } from "./change.ts";
import { reveal } from "./viewport.ts";

/** The selected automata, or else the selected locations of one, as model text. Empty if there are none. */
export function selectionAsText(): string {
  const { groups } = currentGraph();
  const whole = selected("automaton").map(({ group }) => groups[group].automaton.name);
  if (whole.some((name) => name !== "main")) return copyAutomata(currentSource(), whole);
  const [first] = selected("location");
  if (!first) return "";
  const chosen = new Set(selected("location").flatMap(({ group, index }) => (group === first.group ? index : [])));
  const group = groups[first.group];
  return copyLocations(
    currentSource(),
    group.automaton.name,
    spotsOf(group, (i) => chosen.has(i)),
  );
}

/** Adds the locations or automata of some text, clear of what is there, and selects them. */
export function paste(text: string): void {
  const before = currentGraph();
  const group = before.groups[useDiagram.getState().selection.at(-1)?.group ?? Math.max(0, indexOfGroup("main"))];
  const { syntax } = parse(text);
  const places = ofKind(syntax, "location").flatMap(({ place }) => (place ? boxAt(place, newBox) : []));
  const { width, height } = boundsOf(group.interior?.plan.boxes.map((size) => boxAt({ x: 0, y: 0 }, size)) ?? []);
  const block = boundsOf(places.map((box) => boundsOf([box, boxAt(box, { width, height })])));
  const free = new Space(group.interior?.plan.boxes).nearestFree(block, 2 * clearance);
  const { x, y } =
    places.length > 0 ? plus(free, block, -1) : { x: 0, y: before.bounds.height / before.spacing.y + 40 };
  commit([{ kind: "paste", automaton: group.automaton.name, text, by: { x: snap(x), y: snap(y) } }]);

  const graph = currentGraph();
  const known = new Set(itemsOf(before).map(keyOf));
  const isNewAutomaton = (index: number): boolean =>
    !before.model.automata.some(({ name }) => name === graph.groups[index].automaton.name);
  const added = itemsOf(graph).filter((item) =>
    item.kind === "automaton"
      ? isNewAutomaton(item.group)
      : item.kind !== "start" && item.group === indexOfGroup(group.automaton.name) && !known.has(keyOf(item)),
  );
  selectItems(added);
  if (added.length > 0) reveal(grown(boundsOf(added.map((item) => extentOf(graph, item)!)), 4));
}
