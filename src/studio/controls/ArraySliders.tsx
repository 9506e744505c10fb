import { useState, type CSSProperties, type ReactElement } from "react";
import { parseNumber } from "../../language/index.ts";
import { startValues, type Input, type Model, type Overrides } from "../../model/index.ts";
import { attempt, formatNumber, TextInput } from "../ui/index.ts";
import { slidersOf, type Family, type SliderSpec } from "./ranges.ts";
import { Slider } from "./Slider.tsx";

/** Narrower bars could not be told apart, so of a longer array an even share is drawn. */
const mostBars = 100;
/** The shares of its place that a bar leaves empty, and that the least value still fills. */
const gap = 0.15;
const leastHeight = 0.08;

interface ArraySlidersProps {
  readonly model: Model;
  readonly set: Overrides;
  readonly family: Family;
  readonly nameWidth: number;
}

/** The indices of an element's name: "3" for `room[3].gain`, "2,1" for `k[2,1]`. */
function indicesOf(name: string): string {
  return Array.from(name.matchAll(/\[([^\]]*)\]/g), ([, indices]) => indices).join();
}

/** The member that is meant by its indices or, for an input, by a time. */
function memberAt({ name, members }: Family, input: Input | undefined, typed: string): number {
  if (input) {
    // A time that is a whole number of periods on paper may be just under it in binary.
    const step = Math.floor(parseNumber(typed.replace(/^\s*t\s*=/, "")) / input.period + 1e-9);
    return Math.min(Math.max(step, 0), members.length - 1);
  }
  const indices = indicesOf(typed.includes("[") ? typed : `[${typed}]`).replace(/\s/g, "");
  const found = members.findIndex((member) => indicesOf(member.name) === indices);
  if (found >= 0) return found;
  throw new Error(`${name} has sliders from ${members[0].name} to ${members.at(-1)!.name}, and none at ${typed}.`);
}

/** The values of an array, or the steps of an input, as bars. One is chosen among them, and has the slider. */
export function ArraySliders({ model, set, family, nameWidth }: ArraySlidersProps): ReactElement {
  const { name, members } = family;
  const [wanted, choose] = useState(0);
  const chosen = Math.min(wanted, members.length - 1);
  const member = members[chosen];
  const [spec] = slidersOf(model, set, [member]);
  const input = model.inputs?.find(
    ({ parameters }) => parameters[0] === members[0].name && parameters.length === members.length,
  );
  const place = input ? `t = ${formatNumber(chosen * input.period, 4)}` : `[${indicesOf(member.name)}]`;
  return (
    <div className="slider-array" role="group" aria-label={name}>
      <div className="slider">
        <code className="muted" style={{ width: `calc(${nameWidth}ch + 1px)` }}>
          {name}
        </code>
        <div className="slider-bars">
          <Bars {...{ model, set, family, chosen, spec }} />
          <input
            type="range"
            aria-label={`${input ? "Step" : "Element"} of ${name}`}
            aria-valuetext={member.name}
            title={`Choose among ${members.length.toLocaleString("en")} ${input ? "steps" : "elements"}`}
            max={members.length - 1}
            value={chosen}
            onChange={(event) => choose(event.target.valueAsNumber)}
            style={{ "--places": members.length } as CSSProperties}
          />
        </div>
        <TextInput
          className="numeric"
          aria-label={`${input ? "Time of the step" : "Index"} of ${name}`}
          value={place}
          onCommit={(typed) => void attempt(() => choose(memberAt(family, input, typed)))}
        />
      </div>
      {spec && <Slider spec={spec} nameWidth={nameWidth} />}
    </div>
  );
}

function Bars(props: Omit<ArraySlidersProps, "nameWidth"> & { chosen: number; spec?: SliderSpec }): ReactElement {
  const { model, set, family, chosen, spec } = props;
  const { members } = family;
  const count = Math.min(members.length, mostBars);
  const lit = Math.floor((chosen * count) / members.length);
  const lookup = startValues(model, set);
  const values = Array.from({ length: count }, (_, bar) =>
    lookup(members[bar === lit ? chosen : Math.ceil((bar * members.length) / count)].name),
  );
  const bounds = [...values.filter(Number.isFinite), ...(spec && members[0].range ? [spec.low, spec.high] : [0])];
  const [low, high] = [Math.min(...bounds), Math.max(...bounds)];
  const bar = (at: number): string => {
    const height = leastHeight + (1 - leastHeight) * ((values[at] - low) / (high - low) || 0);
    return `M${at + gap / 2} 1v${-height}h${1 - gap}V1z`;
  };
  return (
    <svg viewBox={`0 0 ${count} 1`} preserveAspectRatio="none" aria-hidden>
      <rect x={lit} width={1} height={1} />
      <path d={values.map((_, at) => bar(at)).join("")} />
      <path className="chosen" d={bar(lit)} />
    </svg>
  );
}
