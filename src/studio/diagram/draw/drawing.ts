import type { Drawing, Inscription } from "../../../formats/tikz.ts";
import { boxAt, plus, topLeft, type Point } from "../layout/index.ts";
import { bandHeight, mathSize, ruleBands, type Passage, type Graph } from "../graph/index.ts";
import { leaderOf } from "./shapes.ts";

function inscribe({ lines }: Passage, centre: Point): Inscription[] {
  return lines.map(({ head, tex, aside, formula, x, y }) => {
    const width = formula.width * mathSize;
    return {
      kind: aside ? "aside" : "formula",
      source: (head?.tex ?? "") + tex,
      width,
      ...plus(centre, { x: x + width / 2, y }),
    };
  });
}

/** The graph as plain shapes and lines of TeX, in the coordinates of the canvas. */
export function drawingOf({ model, groups, framed, bounds }: Graph): Drawing {
  const boxes: Drawing["boxes"][number][] = [];
  const strokes: Drawing["strokes"][number][] = [];
  const inscriptions: Inscription[] = [];
  for (const { title, interior, frame, origin, collapsed } of groups) {
    const onCanvas = (point: Point): Point => plus(point, origin);
    if (framed) {
      const { name, template, count } = title;
      const box = boxAt(onCanvas(frame), frame);
      const y = collapsed ? box.y + 5 : topLeft(box).y + 22;
      boxes.push({ kind: "automaton", ...box });
      inscriptions.push({
        kind: "name",
        source: (template ? `${name}: ${template}` : name) + (count && ` (${count})`),
        x: box.x,
        y,
        width: box.width - 16,
      });
    }
    if (!interior) continue;
    const { layout, rules, rulesBox } = interior;
    [...layout.boxes, ...(rulesBox ? [rulesBox] : [])].forEach((own, i) => {
      const box = boxAt(onCanvas(own), own);
      const passage = interior.boxes.at(i) ?? rules!;
      const rule = plus(topLeft(box), { x: 0, y: bandHeight });
      const hasLines = passage.lines.length > 0;
      boxes.push({ kind: passage === rules ? "automaton" : "location", ...box });
      const partitions = ruleBands(passage).flatMap((band) => (band.isFirst ? [] : plus(box, topLeft(band))));
      for (const start of hasLines ? [rule, ...partitions] : [])
        strokes.push({ kind: "rule", points: [start, plus(start, { x: box.width, y: 0 })] });
      const y = hasLines ? rule.y - 9 : box.y + 5;
      inscriptions.push(
        { kind: "name", source: passage.name, x: box.x, y, width: box.width - 12 },
        ...inscribe(passage, box),
      );
    });
    [...interior.layout.routes, interior.layout.start].forEach(({ curve, label, leader }, i) => {
      const passage = interior.labels.at(i);
      strokes.push({ kind: passage ? "edge" : "start", points: curve.map(onCanvas) });
      if (leader) strokes.push({ kind: "rule", points: leaderOf(label, leader).map(onCanvas) });
      inscriptions.push(...inscribe(passage ?? interior.start, onCanvas(label)));
    });
  }
  return { title: model.title, bounds, fontSize: mathSize, boxes, strokes, inscriptions };
}
