import type { ReactElement } from "react";
import type { Trace, VectorState } from "../../engine/trace/index.ts";
import { printExpression } from "../../language/index.ts";
import { fitted, numberText, shortened, shownValue, steadyText, typeset, unitText } from "../plots/common/index.ts";
import type { Point } from "./geometry.ts";
import { margin, type DialLayout } from "./layout.ts";

interface CaptionProps {
  readonly trace: Trace;
  readonly vector: VectorState;
  readonly layout: DialLayout;
}

/** What the vector is, where the automaton is, and how the value is normalised in this visit. */
export function Heading({ trace, vector, layout: { width, compact, inset } }: CaptionProps): ReactElement {
  const { automata } = trace.model;
  const { name, range, visit } = vector;
  const entry = shownValue(trace, vector.quantity, visit.from) === 0 ? 0 : vector.entry;
  const automaton = automata[visit.automaton];
  const location = automaton.locations[visit.location];
  const room = width - 2 * margin;
  const title = fitted(name, room / 2, 16);
  const place = location.implicit ? "" : `in ${location.name}`;
  const meaning = vector.kind === "margin" ? `= ${typeset(shortened(printExpression(vector.quantity), 120))}` : "";
  const short = shortened(name, 14);
  const enlarged = vector.steers && trace.enlargements(vector, 1).length > 0;
  const formula = `xn = (${short} ${entry < 0 ? "+" : "−"} ${numberText(Math.abs(entry))}) / R, where R = ${numberText(range)}`;
  return (
    <>
      <text className="dial-title" x={margin} y={inset + (compact ? 20 : 26)}>
        <tspan className="dial-name">{title}</tspan>
        {meaning && (
          <tspan dx={6}>{fitted(meaning, room - 10 * title.length - 8 * Math.min(place.length, 16), 13)}</tspan>
        )}
        <tspan dx={8}>{fitted(place, meaning ? 130 : room - 10 * title.length, 13)}</tspan>
      </text>
      {!compact && (
        <text className="dial-formula" x={margin} y={inset + 44}>
          {fitted(enlarged ? `${formula} (enlarged)` : formula, room + 40, 12)}
        </text>
      )}
    </>
  );
}

/** Where each number starts, and the last one ends. Those without a scale of their own are wider. */
const columns = [0, 1, 2.25, 3.25, 4.45, 5.35];

/** The numbers θ, θ', xn and x, and the arc still to go. */
export function Numbers({ trace, vector, layout: { width, height, compact, inset } }: CaptionProps): ReactElement {
  const { angle, velocity, normalised, quantity, time, name, guards, ahead } = vector;

  const numbers = [
    ["θ", unitText(angle), "rad"],
    ["θ′", steadyText(velocity, compact || Math.abs(velocity) < 0.1 ? 3 : 4), "rad/s"],
    ["xn", unitText(normalised), "sin θ"],
    [
      shortened(name.length > 8 ? name.slice(name.lastIndexOf(".") + 1) : name, width < 330 ? 7 : 11),
      steadyText(shownValue(trace, quantity, time)),
      "",
    ],
    ["to go", ahead < 0 ? "none" : unitText(guards[ahead].angles[0] - angle), ahead < 0 ? "" : "rad"],
  ].slice(0, width < 330 ? 4 : 5);
  const xOf = (index: number): number => margin + ((width - 2 * margin) * columns[index]) / columns[numbers.length];
  const [labelY, valueY] = compact
    ? [height - inset - 20, height - inset - 6]
    : [height - inset - 34, height - inset - 14];
  /** The narrowest dials have two rows, with each name before its number. */
  function placesOf(index: number): [name: Point, number: Point] {
    if (width >= 280)
      return [
        { x: xOf(index), y: labelY },
        { x: xOf(index), y: valueY },
      ];
    const [x, y] = [margin + (index % 2) * Math.max(76, 0.36 * width), index < 2 ? labelY : valueY];
    return [
      { x, y },
      { x: x + (index % 2 ? 48 : 20), y },
    ];
  }
  return (
    <g className={compact ? "dial-numbers compact" : "dial-numbers"}>
      {numbers.map(([label, text, unit], index) => (
        <g key={index} data-reading={["angle", "velocity", "normalised", "value", "to-go"][index]}>
          <text className="dial-reading-name" {...placesOf(index)[0]}>
            {label}
            {!compact && unit && (
              <tspan className="dial-unit" dx={5}>
                {unit}
              </tspan>
            )}
          </text>
          <text className="dial-reading" {...placesOf(index)[1]}>
            {text}
          </text>
        </g>
      ))}
    </g>
  );
}
