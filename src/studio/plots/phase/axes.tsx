import { useCallback, useMemo, type ReactElement } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { choice, isStrings } from "../../state/index.ts";
import {
  coveredBy,
  Picker,
  subjectsOf,
  useSliced,
  useWindow,
  variableOptions,
  type ViewProps,
} from "../common/index.ts";
import { pathOf, type Path } from "./path.ts";

export type Pair = readonly [string, string];

/** The phase plane and the 3D view share their two quantities. */
const chosenPair = choice<string[] | null>("xy", null, isStrings);

/** The chosen pair, with the model's first names in place of any it lacks. Undefined if it has fewer than two. */
export function usePair({ names }: Trace): Pair | undefined {
  const chosen = chosenPair.use();
  const x = chosen && names.includes(chosen[0]) ? chosen[0] : names.at(0);
  const y = chosen && names.includes(chosen[1]) && chosen[1] !== x ? chosen[1] : names.find((name) => name !== x);
  return useMemo(() => (x === undefined || y === undefined ? undefined : [x, y]), [x, y]);
}

export interface Drawn extends Path {
  readonly trace: Trace;
  readonly pair: Pair;
}

export function usePath({ trace }: ViewProps, pair: Pair | undefined): Drawn | undefined {
  const { from, to } = coveredBy(trace, useWindow(trace));
  return useSliced(
    useCallback(
      function* () {
        return pair && { trace, pair, ...(yield* pathOf(trace, pair, { from, to })) };
      },
      [trace, pair, from, to],
    ),
  );
}

export function PairPickers({ trace, pair }: { trace: Trace; pair: Pair }): ReactElement {
  /** Choosing the other axis's quantity swaps the two. */
  function choose(axis: number, name: string | undefined): void {
    chosenPair.set(name === undefined ? null : name === pair[1 - axis] ? pair.toReversed() : pair.with(axis, name));
  }
  return (
    <>
      {pair.map((name, axis) => (
        <Picker
          key={axis}
          label={axis === 0 ? "Variable across" : "Variable up"}
          prefix={axis === 0 ? "→" : "↑"}
          options={() => variableOptions(trace.model)}
          chosen={[subjectsOf(trace.model).get(name)!]}
          most={1}
          onChange={(keys) => choose(axis, keys?.[0])}
        />
      ))}
    </>
  );
}

export const needsTwo = "This view needs two variables. Add a var, or a let such as the rate of the one you have.";
