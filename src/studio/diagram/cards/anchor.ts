import { remSize } from "../../ui/index.ts";
import { inSight, toWindow } from "../interact/viewport.ts";
import { boundsOf, type Box } from "../layout/index.ts";
import { extentOf, type Item } from "../graph/index.ts";
import { useDiagram } from "../store.ts";

type Side = "bottom" | "top" | "right" | "left";

/** About the size of a card, with its distance from what it edits, in rem. */
const cardSize = { width: 25.5, height: 15 };

/** An item in the window, and with `withEnds` the locations that it joins. */
function rectOf(item: Item, withEnds: boolean): DOMRect {
  const { preview, graph } = useDiagram.getState();
  const shown = preview ?? graph;
  const automaton = shown?.groups[item.group]?.automaton;
  const edge = item.kind === "edge" ? automaton?.edges[item.index] : undefined;
  const ends = edge ? [edge.from, edge.to] : item.kind === "start" && automaton ? [automaton.initial] : [];
  const items = [item, ...(withEnds ? ends : []).map((index): Item => ({ ...item, kind: "location", index }))];
  const boxes = items.flatMap((each): Box | [] => (shown && extentOf(shown, each)) ?? []);
  return toWindow(boxes.length > 0 ? boundsOf(boxes) : { ...inSight(), height: 0 });
}

function sideWithRoom({ top, right, bottom, left }: DOMRect): Side | undefined {
  const rem = remSize();
  const [across, down] = [cardSize.width * rem, cardSize.height * rem];
  const spare = {
    bottom: innerHeight - bottom - down,
    top: top - down,
    right: innerWidth - right - across,
    left: left - across,
  };
  return (["bottom", "top", "right", "left"] as const).find((side) => spare[side] >= 0);
}

/** What a card stands beside, and on which side. It keeps clear of an arrow's locations too, wherever it can. */
export function anchorFor(item: Item): { anchor: { current: { getBoundingClientRect: () => DOMRect } }; side: Side } {
  const edge =
    item.kind === "edge" ? useDiagram.getState().graph?.groups[item.group].automaton.edges[item.index] : undefined;
  const withEnds = !edge || edge.from === edge.to || sideWithRoom(rectOf(item, true)) !== undefined;
  return {
    anchor: { current: { getBoundingClientRect: () => rectOf(item, withEnds) } },
    side: sideWithRoom(rectOf(item, withEnds)) ?? "bottom",
  };
}
