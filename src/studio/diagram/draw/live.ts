import { useMemo } from "react";
import { useShallow } from "zustand/shallow";
import type { Trace } from "../../../engine/trace/index.ts";
import type { Slide } from "../../../engine/result.ts";
import type { Automaton, Model } from "../../../model/index.ts";
import { useCursor, useTrace } from "../../state/index.ts";
import type { Member } from "../graph/index.ts";
import { endingIn, holdsSpan, type Ending } from "./ending.ts";

/** What an automaton is doing at the cursor's time. Indices are -1 where there is nothing to show. */
export interface Live {
  readonly location: number;
  /** The edge by which it came, and how many jumps it has made. */
  readonly edge: number;
  readonly visit: number;
  /** The cursor is at the very instant of that jump. */
  readonly isJumping: boolean;
  readonly slide: Slide | undefined;
}

const idle: Live = { location: -1, edge: -1, visit: 0, isJumping: false, slide: undefined };

function edgeInto(trace: Trace, automaton: number, time: number): number {
  const first = trace.eventsBefore(time, "left");
  for (let i = trace.eventsBefore(time, "right") - 1; i >= first; i--) {
    if (trace.automatonOf(i) === automaton) return trace.event(i).edge;
  }
  return -1;
}

/** A slide along a `sign` or `if` names no automaton. It concerns the one whose flows hold that place in the text. */
function concerns(slide: Slide, trace: Trace, index: number, location: number): boolean {
  const { name, locations, flows } = trace.model.automata[index];
  if (slide.automaton !== undefined) return slide.automaton === name;
  const shared = name === "main" ? [...trace.model.flows, ...trace.model.definitions] : [];
  return [locations[location], ...flows, ...shared].some(({ span }) => holdsSpan(span, slide.span));
}

/**
 * The trace may be of the text before the last keystroke, so its automata and locations are matched by name.
 * A `main` that only holds rules is in no trace, and is always in its one location.
 */
export function useLive(automaton: Automaton, index: number): Live {
  const trace = useTrace();
  return useCursor(
    useShallow(({ time: cursor }): Live => {
      const ran = trace?.model.automata[index];
      if (trace && index < 0) return { ...idle, location: 0 };
      if (!trace || ran?.name !== automaton.name) return idle;
      const time = Math.min(cursor, trace.end);
      const visit = trace.visit(index, time);
      const { name } = ran.locations[visit.location];
      const isSameGraph = ran.edges.length === automaton.edges.length;
      return {
        location: ran === automaton ? visit.location : automaton.locations.findIndex((each) => each.name === name),
        edge: visit.index > 0 && isSameGraph ? edgeInto(trace, index, visit.from) : -1,
        visit: visit.index,
        isJumping: visit.from === time,
        slide: trace.result?.sliding.find(
          (each) => each.from <= time && time <= each.to && concerns(each, trace, index, visit.location),
        ),
      };
    }),
  );
}

/** How often a rule has fired up to the cursor, and whether it does at that very instant. */
export function useFirings(model: Model, rule: number): { readonly count: number; readonly isFiring: boolean } {
  const trace = useTrace();
  return useCursor(
    useShallow(({ time }) => {
      if (trace?.model !== model) return { count: 0, isFiring: false };
      const countTo = (side: "left" | "right"): number =>
        trace.visit(model.automata.length + rule, Math.min(time, trace.end), side).index;
      return { count: countTo("right"), isFiring: countTo("right") > countTo("left") };
    }),
  );
}

/** Where the run ended early, while the trace is that of this very model. */
export function useEnding(model: Model, { index }: Member): Ending | undefined {
  const trace = useTrace();
  const result = trace?.model === model ? trace.result : undefined;
  return useMemo(() => trace && result && endingIn(trace, index), [trace, result, index]);
}
