import { useMemo } from "react";
import { useShallow } from "zustand/shallow";
import type { Trace } from "../../../engine/trace/index.ts";
import type { Slide } from "../../../engine/result.ts";
import type { Automaton } from "../../../model/index.ts";
import { useCursor, useTrace } from "../../state/index.ts";
import { endingIn, holdsSpan, mostAtOnce, type Ending } from "./ending.ts";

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

function edgeInto(trace: Trace, name: string, time: number): number {
  const count = trace.eventsBefore(time, "right");
  for (let i = count - 1; i >= Math.max(0, count - mostAtOnce); i--) {
    const event = trace.event(i);
    if (event.automaton === name) return event.edge;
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

/** The trace may be of the text before the last keystroke, so its automata and locations are matched by name. */
export function useLive(automaton: Automaton, index: number): Live {
  const trace = useTrace();
  return useCursor(
    useShallow(({ time: cursor }): Live => {
      const ran = trace?.model.automata[index];
      if (!trace || ran?.name !== automaton.name) return idle;
      const time = Math.min(cursor, trace.end);
      const visit = trace.visit(index, time);
      const { name } = ran.locations[visit.location];
      const isSameGraph = ran.edges.length === automaton.edges.length;
      return {
        location: ran === automaton ? visit.location : automaton.locations.findIndex((each) => each.name === name),
        edge: visit.index > 0 && isSameGraph ? edgeInto(trace, ran.name, visit.from) : -1,
        visit: visit.index,
        isJumping: visit.from === time,
        slide: trace.result?.sliding.find(
          (each) => each.from <= time && time <= each.to && concerns(each, trace, index, visit.location),
        ),
      };
    }),
  );
}

/** Where the run ended early, while the trace is that of this very automaton. */
export function useEnding(automaton: Automaton, index: number): Ending | undefined {
  const trace = useTrace();
  const result = trace?.model.automata[index] === automaton ? trace.result : undefined;
  return useMemo(() => trace && result && endingIn(trace, index), [trace, result, index]);
}
