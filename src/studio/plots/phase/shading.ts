import type { Data } from "plotly.js";
import { useEffect, useState } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { explicit, type Condition } from "../../../model/index.ts";
import { useStage } from "../../figures/index.ts";
import { useCursor } from "../../state/index.ts";
import { placeOf } from "../chart/scale.ts";
import { equationsIn, type Equations } from "../common/equations.ts";
import { edgeText, ruleOf, timingText } from "../common/rules.ts";
import { faded } from "../plotly/index.ts";
import type { Pair } from "./coordinates.ts";
import { inputsOf, regionOf, type Outline, type Plane } from "./regions.ts";

/** A guard, or the condition of a rule, that reads at least one of the plane's two quantities. */
export interface PlaneGuard {
  readonly guard: Condition;
  /** Those of the location in which it acts. */
  readonly equations: Equations;
  /** "Off → On when x ≤ 18", or "on h ≤ 0". */
  readonly text: string;
  /** It also reads the time or another variable, so its region is a slice at the cursor. */
  readonly moves: boolean;
}

const mostGuards = 16;

export function guardsIn({ model }: Trace, pair: Pair): PlaneGuard[] {
  const { variables, automata } = explicit(model);
  const changing = new Set(variables.map(({ name }) => name));
  const found: PlaneGuard[] = [];
  automata.forEach(({ edges }, automaton) => {
    const rule = ruleOf(model, automaton);
    edges.forEach((edge, index) => {
      const { guard } = edge;
      if (!guard || found.length === mostGuards) return;
      const place = rule ?? { automaton, location: edge.from };
      const equations = equationsIn(model, (each) => (each === place.automaton ? place.location : undefined));
      const inputs = inputsOf(guard, equations, pair);
      if (!inputs || !pair.some((name) => inputs.names.has(name))) return;
      const isHeld = (name: string): boolean =>
        changing.has(name) && !pair.includes(name) && !equations.meaningOf(name);
      const timing = rule ? "" : ` ${edge.after ? "" : "when "}${timingText(edge)}`;
      const text = edgeText(model, automaton, index) + timing;
      found.push({ guard, equations, text, moves: inputs.timed || [...inputs.names].some(isHeld) });
    });
  });
  return found;
}

/** The cursor's time, a few times a second, for what is too dear to draw on each frame. */
export function useSlowTime(wanted: boolean): number {
  const [time, setTime] = useState(() => useCursor.getState().time);
  useEffect(() => {
    if (!wanted) return undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    function soon(): void {
      timer ??= setTimeout(() => {
        timer = undefined;
        setTime(useCursor.getState().time);
      }, 120);
    }
    soon();
    const unsubscribe = useCursor.subscribe(soon);
    return () => {
      unsubscribe();
      clearTimeout(timer);
    };
  }, [wanted]);
  // The frames of a video come faster than the clock.
  const isStaged = useStage() !== undefined;
  return useCursor((state) => (isStaged && wanted ? state.time : time));
}

/** Points as Plotly takes them, whose axes are always linear. */
export function placedIn(plane: Plane, { x, y }: Outline): Outline {
  return { x: x.map((value) => placeOf(plane.x, value)), y: y.map((value) => placeOf(plane.y, value)) };
}

/** Plotly's traces for the guards' regions at a time. */
export function* shadingOf(
  trace: Trace,
  guards: readonly PlaneGuard[],
  plane: Plane,
  time: number,
): Generator<void, Data[]> {
  const data: Data[] = [];
  for (const { guard, equations } of guards) {
    const { area, curve } = regionOf(guard, equations, plane, (name) => trace.value(name, time), time);
    const line = { color: "var(--guard)", width: 1.5, dash: "dash" } as const;
    const common = { type: "scatter", mode: "lines", line, hoverinfo: "skip" } as const;
    if (area.x.length > 0)
      data.push({
        ...common,
        ...placedIn(plane, area),
        fill: "toself",
        fillcolor: faded("var(--guard)", 0.16 / Math.sqrt(guards.length)),
      });
    if (curve.x.some(Number.isFinite)) data.push({ ...common, ...placedIn(plane, curve) });
    yield;
  }
  return data;
}
