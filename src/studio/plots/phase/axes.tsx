import { useCallback, useMemo, type ReactElement } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { choice, colourOf, isStrings } from "../../state/index.ts";
import { coveredBy, Picker, useSliced, useWindow, type PickerOption, type ViewProps } from "../common/index.ts";
import { coordinatesOf, variableOf, type Pair } from "./coordinates.ts";
import { pathOf, type Path } from "./path.ts";

/** The phase plane and the 3D view share their two quantities. */
const chosenPair = choice<string[] | null>("xy", null, isStrings);

/** The chosen pair, with the model's first names in place of any it lacks. A lone variable is paired with its rate. */
export function usePair(trace: Trace): Pair | undefined {
  const names = coordinatesOf(trace);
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
  const optionOf = (key: string): PickerOption => ({ key, label: key, colour: colourOf(variableOf(key), trace.model) });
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
          options={() => coordinatesOf(trace).map(optionOf)}
          chosen={[optionOf(name)]}
          most={1}
          onChange={(keys) => choose(axis, keys?.[0])}
        />
      ))}
    </>
  );
}

export const noVariables = "This model has no variables to plot.";
