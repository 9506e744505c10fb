import { useCallback, useMemo, type ReactElement } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { choice, colourOf, isStrings } from "../../state/index.ts";
import type { Measured } from "../chart/Measurement.tsx";
import { usePinned } from "../chart/pinned.ts";
import { coveredBy, Picker, useSliced, useWindow, zoom, type PickerOption } from "../common/index.ts";
import { coordinatesOf, shownCoordinate, variableOf, type Pair, type Triple } from "./coordinates.ts";
import { pathOf, type Path } from "./path.ts";

/** The phase plane and the 3D view share their first two quantities. */
const chosenPair = choice<string[] | null>("xy", null, isStrings);
const chosenHeight = choice("z", "t");

/** The chosen pair, with the model's first names in place of any it lacks. A lone variable is paired with its rate. */
export function usePair(trace: Trace): Pair | undefined {
  const names = coordinatesOf(trace);
  const chosen = chosenPair.use();
  const x = chosen && names.includes(chosen[0]) ? chosen[0] : names.at(0);
  const y = chosen && names.includes(chosen[1]) && chosen[1] !== x ? chosen[1] : names.find((name) => name !== x);
  return useMemo(() => (x === undefined || y === undefined ? undefined : [x, y]), [x, y]);
}

/** The 3D view's third quantity: the time, unless another is chosen. */
export function useHeight(trace: Trace, pair: Pair): string {
  const chosen = chosenHeight.use();
  return coordinatesOf(trace).includes(chosen) && !pair.includes(chosen) ? chosen : "t";
}

export interface Drawn extends Path {
  readonly trace: Trace;
  readonly pair: Pair;
  readonly height: string;
  /** The pinned run, and its path, if it has these quantities. */
  readonly ghost?: Path & { readonly trace: Trace };
}

export function usePath(trace: Trace, pair: Pair, height = "t"): Drawn | undefined {
  const { from, to } = coveredBy(trace, useWindow(trace));
  const isWhole = zoom.use() === null;
  const pinned = usePinned();
  return useSliced(
    useCallback(
      function* () {
        const names: Triple = [...pair, height];
        const drawn = { trace, pair, height, ...(yield* pathOf(trace, names, { from, to })) };
        if (!pinned || names.some((name) => name !== "t" && !pinned.names.includes(variableOf(name)))) return drawn;
        const window = coveredBy(pinned, { from, to: isWhole ? pinned.end : to });
        return { ...drawn, ghost: { trace: pinned, ...(yield* pathOf(pinned, names, window)) } };
      },
      [trace, pair, height, from, to, pinned, isWhole],
    ),
  );
}

export function coordinateMeasured(trace: Trace, name: string): Measured {
  const colour = colourOf(variableOf(name), trace.model);
  return { name, colour, valueAt: (time) => shownCoordinate(trace, name, time) };
}

const pickers = {
  plane: [
    { label: "Variable across", prefix: "→" },
    { label: "Variable up", prefix: "↑" },
  ],
  space: [
    { label: "Variable across", prefix: "→" },
    { label: "Variable in depth", prefix: "↗" },
    { label: "Variable up", prefix: "↑" },
  ],
};

export function AxisPickers({ trace, names }: { trace: Trace; names: Pair | Triple }): ReactElement[] {
  const optionOf = (key: string): PickerOption => ({ key, label: key, colour: colourOf(variableOf(key), trace.model) });
  /** Choosing another axis's quantity swaps the two. */
  function choose(axis: number, name: string | undefined): void {
    if (name === undefined) return axis < 2 ? chosenPair.set(null) : chosenHeight.set("t");
    const [x, y, z] = names.map((each, i) => (i === axis ? name : each === name ? names[axis] : each));
    // Time is only ever the height, so another quantity takes the place that it would have got.
    const spare = coordinatesOf(trace).find((each) => ![x, y, z].includes(each));
    if ((x === "t" || y === "t") && spare === undefined) return;
    chosenPair.set([x, y].map((each) => (each === "t" ? spare! : each)));
    if (z !== undefined) chosenHeight.set(z);
  }
  return pickers[names.length === 2 ? "plane" : "space"].map((picker, axis) => (
    <Picker
      key={axis}
      {...picker}
      options={() => [...(axis === 2 ? ["t"] : []), ...coordinatesOf(trace)].map(optionOf)}
      chosen={[optionOf(names[axis])]}
      most={1}
      onChange={(keys) => choose(axis, keys?.[0])}
    />
  ));
}

export const noVariables = "This model has no variables to plot.";
export const thinnedNote = "Pieces of a long run: zoom in time for the whole path";
