import type { ReactElement } from "react";
import type { Subject, VectorState } from "../../../engine/trace/index.ts";
import type { Model } from "../../../model/index.ts";
import { useCursor, useTrace } from "../../state/index.ts";
import { formatNumber } from "../../ui/index.ts";
import { mathSize, type Interior } from "../graph/index.ts";
import { rounded } from "./shapes.ts";

/** Four digits with their trailing zeros, so that a changing number does not jitter. */
function steady(value: number): string {
  const isPlain = Math.abs(value) >= 1e-3 && Math.abs(value) < 9999;
  return (isPlain ? value.toPrecision(4) : formatNumber(value, 3)).replaceAll("-", "−");
}

/** The current visit's numbers, beside the formulas of the active location and of the edges that leave it. */
export function Readings({
  model,
  interior,
  location,
}: {
  model: Model;
  interior: Interior;
  location: number;
}): ReactElement | null {
  const trace = useTrace();
  const cursor = useCursor((state) => state.time);
  if (trace?.model !== model) return null;
  const vectors = new Map<Subject, VectorState | undefined>();
  const { boxes, routes } = interior.layout;
  const passages = [
    { passage: interior.boxes[location], centre: boxes[location] },
    ...interior.labels.map((passage, i) => ({ passage, centre: routes[i].label })),
    ...(interior.rules && interior.rulesBox ? [{ passage: interior.rules, centre: interior.rulesBox }] : []),
    ...(interior.insets[location] ?? []),
  ];
  return (
    <g className="readings" aria-hidden>
      {passages.flatMap(({ passage, centre }, i) =>
        passage.lines.map(({ reading, y }, j) => {
          if (!reading || (reading.location ?? location) !== location) return null;
          const { subject, read } = reading;
          if (!vectors.has(subject)) vectors.set(subject, trace.vector(subject, Math.min(cursor, trace.end)));
          const vector = vectors.get(subject);
          const value = vector && read(vector);
          return value === undefined ? null : (
            <text
              key={`${i} ${j}`}
              x={rounded(centre.x + passage.readingX)}
              y={rounded(centre.y + y)}
              fontSize={mathSize}
              fontFamily="KaTeX_Main, serif"
              data-face="KaTeX_Main normal"
            >
              {`= ${steady(value)}`}
            </text>
          );
        }),
      )}
    </g>
  );
}
