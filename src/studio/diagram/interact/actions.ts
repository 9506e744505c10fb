import {
  allOfKind,
  editedWhole,
  freshName,
  locationNamed,
  numberOf,
  scopeOf,
  topNames,
  type Arrow,
  type Gesture,
  type Source,
} from "../../../language/edits/index.ts";
import { useDocument } from "../../state/index.ts";
import { autoLayout, boxAt, clearance, plus, snap, Space, type Point } from "../layout/index.ts";
import { extentOf, inText, siblingsOf, type Group, type Item } from "../graph/index.ts";
import { currentGraph, refresh, selectItems, setCollapsed, useDiagram, type Editing } from "../store.ts";
import { commit } from "./change.ts";
import { inSight, reveal, show } from "./viewport.ts";

/** About the size of a location with one flow. */
export const newBox = { width: 130, height: 64 };

export function currentSource(): Source {
  const {
    text,
    parsed: { syntax },
    model,
  } = useDocument.getState();
  return { text, syntax, built: model && { model, syntax } };
}

export function selected(kind: Item["kind"]): Item[] {
  return useDiagram.getState().selection.filter((item) => item.kind === kind);
}

export function edit(editing: Editing): void {
  selectItems([editing.item]);
  useDiagram.setState({ editing });
  const extent = extentOf(currentGraph(), editing.item);
  if (extent && editing.item.kind !== "automaton") reveal(extent, true);
}

export function indexOfGroup(name: string): number {
  return currentGraph().groups.findIndex(({ automaton }) => automaton.name === name);
}

function nameOf({ group, index }: Item): string {
  return currentGraph().groups[group].automaton.locations[index].name;
}

/** The gesture that adds a location to an automaton, near a point of the canvas. */
function newLocation(group: Group, point: Point, room: number): Gesture & { kind: "addLocation" } {
  const locations = group.automaton.locations.filter(({ implicit }) => !implicit);
  const local = inText(currentGraph(), plus(point, group.origin, -1));
  const space = new Space(locations.length > 0 ? group.interior?.plan.boxes : []);
  const { x, y } = space.nearestFree(boxAt(local, newBox), room);
  const name = freshName(`L${locations.length + 1}`, new Set(locations.map((each) => each.name)));
  return { kind: "addLocation", automaton: group.automaton.name, name, at: { x: snap(x), y: snap(y) } };
}

function lastOf(kind: "location" | "edge", automaton: string): Item {
  const group = indexOfGroup(automaton);
  const { locations, edges } = currentGraph().groups[group].automaton;
  return { kind, group, index: (kind === "edge" ? edges : locations).length - 1 };
}

export function addLocation(group: number, point: Point, room = clearance + 8): void {
  const [gesture, fresh] = [newLocation(currentGraph().groups[group], point, room), {}];
  const { id } = currentGraph().groups[group];
  commit([gesture], fresh);
  if (currentGraph().groups[indexOfGroup(gesture.automaton)].collapsed) setCollapsed(false, [id]);
  edit({ item: lastOf("location", gesture.automaton), fresh, onName: true });
}

/** Adds a location beside the selected or last one, with room between them for a guard. */
export function addLocationNearby(): void {
  const graph = currentGraph();
  const group = useDiagram.getState().selection.at(-1)?.group ?? Math.max(0, indexOfGroup("main"));
  const { automaton, origin } = graph.groups[group];
  const last = selected("location").at(-1) ?? { kind: "location", group, index: automaton.locations.length - 1 };
  const box = automaton.locations[0].implicit ? undefined : extentOf(graph, last);
  const first = graph.framed ? origin : plus(inSight(), { x: -Math.min(150, inSight().width / 8), y: 0 });
  addLocation(group, box ? { x: box.x + box.width / 2 + 220 * graph.spacing.x, y: box.y } : first, 60);
}

/** Draws an edge to a location, or to a new one at a point of the canvas. */
export function addEdge(from: Item, to: number | Point): void {
  const group = currentGraph().groups[from.group];
  const automaton = group.automaton.name;
  const location = typeof to === "number" ? undefined : newLocation(group, to, clearance + 8);
  const target = location?.name ?? group.automaton.locations[to as number].name;
  const fresh = {};
  commit([...(location ? [location] : []), { kind: "addEdge", automaton, from: nameOf(from), to: target }], fresh);
  const edge = lastOf("edge", automaton);
  edit(location ? { item: lastOf("location", automaton), fresh, onName: true, next: edge } : { item: edge, fresh });
}

/** An edge of the model, as an arrow of a statement in the text. */
function arrowOf({ automaton: { name, locations, edges } }: Group, index: number): Arrow {
  const statements = allOfKind(scopeOf(currentSource(), name), "edge");
  return { edge: numberOf(statements, edges[index]), from: locations[edges[index].from].name };
}

export function reconnect({ group, index }: Item, end: "from" | "to", location: number): void {
  const { name, locations } = currentGraph().groups[group].automaton;
  const arrow = arrowOf(currentGraph().groups[group], index);
  commit([{ kind: "reconnect", automaton: name, ...arrow, end, location: locations[location].name }]);
}

export function setInitial(location: Item): void {
  commit([
    { kind: "setInitial", automaton: currentGraph().groups[location.group].automaton.name, location: nameOf(location) },
  ]);
}

/** Some items, by the text that they come from: the instances of one template count as one automaton. */
function byDefinition(items: readonly Item[]): { group: Group; locations: Set<number>; edges: Set<number> }[] {
  const found = new Map<string, ReturnType<typeof byDefinition>[number]>();
  for (const { kind, index, group: number } of items) {
    const group = currentGraph().groups[number];
    const { name, template, locations } = group.automaton;
    if ((kind !== "location" && kind !== "edge") || locations[0].implicit) continue;
    const entry = found.get(template ?? `.${name}`) ?? { group, locations: new Set(), edges: new Set() };
    entry[kind === "edge" ? "edges" : "locations"].add(index);
    found.set(template ?? `.${name}`, entry);
  }
  return [...found.values()];
}

/** Moves locations and automata by a distance on the canvas. A box dropped on another comes to rest beside it. */
export function move(items: readonly Item[], by: Point, undoGroup?: unknown): void {
  const graph = currentGraph();
  const { groups } = graph;
  // A tight graph's points fall between those of the grid.
  const toPlace = (point: Point): Point => {
    const { x, y } = inText(graph, point);
    return graph.detail.tight ? { x: snap(x), y: snap(y) } : { x, y };
  };
  const whole = new Set(items.filter(({ kind }) => kind === "automaton").map(({ group }) => group));
  const gestures = byDefinition(items.filter(({ group }) => !whole.has(group))).map(({ group, locations }): Gesture => {
    const { boxes } = group.interior!.plan;
    const space = new Space(boxes.filter((_, i) => !locations.has(i)));
    const spots = [...locations].map((i): [string, Point] => {
      // Refuses a location that shares its statement, and so has no place of its own.
      locationNamed(scopeOf(currentSource(), group.automaton.name), group.automaton.locations[i].name);
      const spot = space.nearestFree(boxAt(plus(boxes[i], toPlace(by)), boxes[i]), clearance);
      space.add(boxAt(spot, boxes[i]));
      return [group.automaton.locations[i].name, spot];
    });
    return { kind: "place", automaton: group.automaton.name, spots: new Map(spots) };
  });
  const origins = [...whole].map((i): [string, Point] => [
    groups[i].automaton.name,
    toPlace(plus(groups[i].origin, by)),
  ]);
  commit([...gestures, { kind: "placeAutomata", spots: new Map(origins) }], undoGroup);
}

/** The gestures that remove all the rules which act in every location of an automaton. */
function withoutRules({ automaton: { name: automaton } }: Group): Gesture[] {
  const all = { automaton, location: undefined, text: "" };
  const repeated = editedWhole(scopeOf(currentSource(), automaton), "rules");
  return [
    ...repeated.map((): Gesture => ({ ...all, kind: "rewrite", of: "rules", index: 0 })),
    { ...all, kind: "setRules" },
  ];
}

export function remove(items: readonly Item[]): void {
  const whole = new Set(items.filter(({ kind }) => kind === "automaton").map(({ group }) => group));
  const parts = byDefinition(items.filter(({ group }) => !whole.has(group))).map(
    ({ group, locations, edges }): Gesture => {
      const names = [...locations].map((i) => group.automaton.locations[i].name);
      const siblings = siblingsOf(group.automaton);
      const arrows = [...edges].map((i) => {
        const arrow = arrowOf(group, i);
        return siblings[i].every((each) => edges.has(each)) ? arrow.edge : arrow;
      });
      return { kind: "remove", automaton: group.automaton.name, locations: names, edges: arrows };
    },
  );
  const { groups } = currentGraph();
  const boxes = items.flatMap(({ kind, group }) => (kind === "rules" && !whole.has(group) ? groups[group] : []));
  const rules = [...new Map(boxes.map((each) => [each.automaton.template ?? `.${each.id}`, each])).values()];
  // From the last, so that removing one does not renumber the statements of those still to come.
  const names = [...whole].sort((a, b) => b - a).map((i) => groups[i].automaton.name);
  commit([
    ...parts,
    ...rules.flatMap(withoutRules),
    ...names.map((name): Gesture => ({ kind: "removeAutomaton", name })),
  ]);
  selectItems([]);
}

export function addAutomaton(): void {
  const { bounds } = currentGraph();
  const name = freshName("A1", new Set(topNames(currentSource())));
  const beside = inText(currentGraph(), { x: bounds.x + bounds.width / 2 + 220, y: bounds.y });
  const at = { x: snap(beside.x), y: snap(beside.y) };
  const fresh = {};
  // Said beforehand, so that the one that makes too many does not collapse them all.
  if (currentGraph().framed) setCollapsed(false, [name]);
  commit([{ kind: "addAutomaton", name, at }], fresh);
  refresh(true);
  show(currentGraph(), false);
  edit({ item: { kind: "automaton", group: indexOfGroup(name), index: 0 }, fresh, onName: true });
}

export function toggleCollapsed(group: number): void {
  const { id, collapsed } = currentGraph().groups[group];
  setCollapsed(!collapsed, [id]);
  selectItems([{ kind: "automaton", group, index: 0 }]);
}

/** Gives every open automaton's locations the places of the automatic layout, and packs the automata. */
export function arrange(): void {
  const all = currentGraph().groups.flatMap(({ interior }, group): Item[] =>
    interior ? [{ kind: "location", group, index: 0 }] : [],
  );
  const gestures = byDefinition(all).map(({ group: { automaton, interior } }): Gesture => {
    const spots = autoLayout(interior!.plan.sketch).map((spot, i): [string, Point] => [
      automaton.locations[i].name,
      spot,
    ]);
    return { kind: "place", automaton: automaton.name, spots: new Map(spots) };
  });
  commit([...gestures, { kind: "unplaceAutomata" }]);
  refresh(true);
}
