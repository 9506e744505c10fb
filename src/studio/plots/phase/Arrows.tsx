import type { ReactNode } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { useCursor } from "../../state/index.ts";
import type { Frame } from "../chart/frame.ts";
import { usePane } from "../chart/pane.ts";
import { driversOf } from "../common/equations.ts";
import type { Pair } from "./coordinates.ts";
import { arrowsOf, fieldOf, type Arrow } from "./field.ts";
import { useSlowTime } from "./shading.ts";

/** In font sizes: the space between arrows, and the barbs of their heads. */
const [spacing, barb] = [2.6, 0.3];

function pathOf({ x, y, dx, dy }: Arrow, size: number): string {
  const [alongX, alongY] = [dx, dy].map((part) => (size * part) / Math.hypot(dx, dy));
  const at = (across: number, down: number): string => `${across.toFixed(1)} ${down.toFixed(1)}`;
  const [headX, headY] = [x + dx / 2, y + dy / 2];
  const barbAt = (side: number): string => at(headX - alongX + side * alongY, headY - alongY - side * alongX);
  return `M${at(x - dx / 2, y - dy / 2)}L${at(headX, headY)}M${barbAt(0.6)}L${at(headX, headY)}L${barbAt(-0.6)}`;
}

/** The vector field of the locations that are active at the cursor. */
export function Arrows({ trace, pair, frame }: { trace: Trace; pair: Pair; frame: Frame }): ReactNode {
  const { fontSize } = usePane();
  const time = Math.min(useSlowTime(true), trace.end);
  const locationOf = (automaton: number): number => trace.visit(automaton, time).location;
  const field = fieldOf(trace.model, locationOf, pair, (name) => trace.value(name, time), time);
  const arrows = field ? arrowsOf(field, frame, spacing * fontSize) : [];
  return <path className="chart-field" d={arrows.map((arrow) => pathOf(arrow, barb * fontSize)).join("")} />;
}

/** The key's words for the field: the active location of each automaton that can give either variable a flow. */
export function useFieldText(trace: Trace, pair: Pair): string {
  const { automata } = trace.model;
  const drivers = [...new Set(pair.flatMap((name) => driversOf(trace.model, name)))]
    .sort((a, b) => a - b)
    .filter((index) =>
      automata[index].locations.some(
        ({ implicit, flows }) => !implicit && flows.some(({ variable }) => pair.includes(variable)),
      ),
    );
  return useCursor(({ time }) => {
    const names = drivers.map((index) => automata[index].locations[trace.visit(index, time).location].name);
    return names.length > 0 ? `flow in ${names.join(", ")}` : "flow";
  });
}
