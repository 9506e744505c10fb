import type { ReactElement } from "react";
import type { Enlargement, Trace, VectorState } from "../../engine/trace/index.ts";
import { printExpression } from "../../language/index.ts";
import type { Model } from "../../model/index.ts";
import { useStage } from "../figures/index.ts";
import { textWidth } from "../plots/chart/text.ts";
import { numberText, shortened, shownValue, steadyText, typeset, unitText } from "../plots/common/index.ts";
import { locationOfRule, ruleOf } from "../plots/common/rules.ts";
import { firstFitting } from "./labels.ts";
import type { DialLayout } from "./layout.ts";
import { normalisationNames, type Normalisation } from "./normalisation.ts";
import { enlargementWordings, formulaWordings, ownName, squeezed, toGo } from "./wording.ts";

interface CaptionProps {
  readonly trace: Trace;
  readonly vector: VectorState;
  readonly layout: DialLayout;
}

interface HeadingProps extends CaptionProps {
  readonly normalisation: Normalisation;
  /** The last growth of R up to the cursor. */
  readonly enlargement: Enlargement | undefined;
}

/** Letters of a margin's formula that are ever written. */
const longestMeaning = 120;

/** The location whose visit this is. A rule has visits of its own, from one firing to the next. */
function placeText(model: Model, { automaton, location }: VectorState["visit"]): string {
  const rule = ruleOf(model, automaton);
  if (!rule) {
    const { name, implicit } = model.automata[automaton].locations[location];
    return implicit ? "" : `in ${name}`;
  }
  const name = locationOfRule(model, rule);
  if (rule.kind !== "on") return name === undefined ? "" : `in ${name}`;
  return name === undefined ? "for a rule" : `for a rule in ${name}`;
}

/** What the vector is, where the automaton is, which normalisation this is, and why R has its value. */
export function Heading({ trace, vector, layout, normalisation, enlargement }: HeadingProps): ReactElement {
  const { width, margin, heading, compact } = layout;
  const { name, range, visit, quantity } = vector;
  const whole = useStage() !== undefined;
  const room = width - 2 * margin;
  const kind = normalisationNames[normalisation];
  const nameSize = compact ? 14 : 16;
  const tag = firstFitting([`${kind} R = ${numberText(range)}`], room - textWidth(name, nameSize) - 16, 12) ?? kind;
  const left = room - textWidth(tag, 12) - 12;
  const title = squeezed(textWidth(name, nameSize) > left ? ownName(name) : name, left, nameSize, whole);
  const place = placeText(trace.model, visit);
  const meaning = vector.kind === "margin" ? `= ${typeset(shortened(printExpression(quantity), longestMeaning))}` : "";
  const rest = firstFitting([`${meaning} ${place}`.trim(), place], left - textWidth(title.text, title.size) - 6, 12);
  const entry = shownValue(trace, quantity, visit.from) === 0 ? 0 : vector.entry;
  const notes = enlargement
    ? enlargementWordings(trace, vector, enlargement)
    : formulaWordings(vector, entry, normalisation);
  // A margin's symbol means nothing without its formula, which takes the second line if the first has no room.
  const owed = meaning && !rest?.startsWith(meaning) && !enlargement ? [`${name} ${meaning}`] : [];
  return (
    <>
      <text className="dial-title" x={margin} y={heading[0]}>
        <tspan className="dial-name" fontSize={title.size}>
          {title.text}
        </tspan>
        {rest && <tspan dx={6}>{rest}</tspan>}
      </text>
      <text className="dial-normalisation" x={width - margin} y={heading[0]} textAnchor="end">
        {tag}
      </text>
      <text className={enlargement ? "dial-formula enlarged" : "dial-formula"} x={margin} y={heading[1]}>
        {firstFitting([...owed.map((each) => `${each}; ${notes.at(-2)}`), ...owed, ...notes], room, 12)}
      </text>
    </>
  );
}

interface Reading {
  readonly key: string;
  readonly label: string;
  readonly text: string;
  readonly unit?: string;
  readonly why?: string | undefined;
  /** In em of the numbers. Those without a scale of their own are wider. */
  readonly width: number;
  /** Where there is no room for all, those of the highest rank are left out. */
  readonly rank: number;
}

const numberSizes = { least: 12, most: 16 };
/** The pitch of a column's rows, and the room for a name before each number. */
const column = { least: 16, most: 24, name: 42 };

function readingsOf(trace: Trace, vector: VectorState): Reading[] {
  const { angle, velocity, normalised, quantity, time, name } = vector;
  const { text, why } = toGo(vector);
  const turning = steadyText(velocity, Math.abs(velocity) < 0.1 ? 3 : 4);
  return [
    { key: "angle", label: "θ", text: unitText(angle), unit: "rad", width: 4.3, rank: 0 },
    { key: "velocity", label: "θ′", text: turning, unit: "rad/s", width: 5.6, rank: 4 },
    { key: "normalised", label: "xn", text: unitText(normalised), unit: "sin θ", width: 4.3, rank: 3 },
    { key: "value", label: ownName(name), text: steadyText(shownValue(trace, quantity, time)), width: 5.9, rank: 2 },
    { key: "to-go", label: "to go", text, why, ...(!why && { unit: "rad" }), width: 6.4, rank: 1 },
  ];
}

/** The numbers θ, θ', xn and x, and the arc still to go. */
export function Numbers({ trace, vector, layout: { numbers, compact } }: CaptionProps): ReactElement {
  const { beside, left, right, top, bottom } = numbers;
  const widthOf = (some: readonly Reading[]): number => some.reduce((sum, { width }) => sum + width, 0);
  const fits = (some: readonly Reading[]): boolean =>
    beside ? some.length * column.least <= bottom - top : widthOf(some) * numberSizes.least <= right - left;
  let shown = readingsOf(trace, vector);
  while (shown.length > 0 && !fits(shown)) shown = shown.filter(({ rank }, _, { length }) => rank < length - 1);
  const em = (right - left) / widthOf(shown);
  const size = beside ? 13 : Math.min(em, compact ? 14 : numberSizes.most);
  const pitch = Math.min(column.most, (bottom - top) / shown.length);
  const middle = (top + bottom) / 2;
  return (
    <g className="dial-numbers">
      {shown.map(({ key, label, text, unit, why, width }, index) => {
        const x = beside ? left : left + em * widthOf(shown.slice(0, index));
        const y = beside ? middle + pitch * (index - (shown.length - 1) / 2) + 4 : top + 13;
        const name = firstFitting([label], (beside ? column.name : em * width) - 3, 12) ?? "value";
        return (
          <g key={key} data-reading={key}>
            {why && <title data-export="skip">{why}</title>}
            <text className="dial-reading-name" x={x} y={y}>
              {name}
              {!compact && !beside && unit && (
                <tspan className="dial-unit" dx={5}>
                  {unit}
                </tspan>
              )}
            </text>
            <text
              className="dial-reading"
              fontSize={size}
              x={beside ? x + column.name : x}
              y={beside ? y : y + size + 4}
            >
              {text}
            </text>
          </g>
        );
      })}
    </g>
  );
}
