import type { Case } from "./cases.ts";
import { digits, duration, table } from "./markdown.ts";
import type { Measurement } from "./measure.ts";
import type { Solver } from "./solvers/index.ts";

/** By solver's id, and `default` for Phasor at its default settings. `null`: no setting gets every event right. */
export type Row = { readonly each: Case; readonly cells: Record<string, Measurement | null | undefined> };

const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

function show(cell: Measurement | null | undefined, text: (cell: Measurement) => string): string {
  return cell ? text(cell) : cell === null ? "none right" : "";
}

export function settingText({ setting: { method, tolerance, maxStep } }: Measurement): string {
  return `${method} ${tolerance.toExponential()}${maxStep ? `, step ≤ ${maxStep}` : ""}`;
}

export function report(rows: readonly Row[], solvers: readonly Solver[]): string {
  // Phasor splits a network by itself, so the row that is split by hand is set against its time on the whole.
  const whole = (row: Row): Row | undefined => rows.find(({ each }) => each.text === row.each.text && !each.split);
  const ratio = (row: Row, peer: string, own = "phasor"): number =>
    (row.cells[peer]?.warm ?? NaN) / (whole(row)?.cells[own]?.warm ?? NaN);
  const titles = solvers.map(({ title }) => title);
  const grid = (text: (cell: Measurement) => string, labels = 1): string =>
    table(
      ["Model", ...titles],
      rows.map(({ each, cells }) => [each.title, ...solvers.map(({ id }) => show(cells[id], text))]),
      labels,
    );

  const warm = table(
    ["Model", "Phasor's defaults", ...titles],
    rows.map((row) => [
      row.each.title,
      show(row.cells.default, (cell) => duration(cell.warm)),
      ...solvers.map(({ id }) =>
        show(row.cells[id], (cell) => {
          const times = id === "phasor" ? "" : digits(ratio(row, id), 2);
          return duration(cell.warm) + (times && ` (${times}×)`);
        }),
      ),
    ]),
  );

  const of = (...kinds: Case["kind"][]): Row[] => rows.filter(({ each }) => kinds.includes(each.kind));
  const nonStiff = of("hybrid", "smooth");
  const handSplit = nonStiff.map((row) => rows.find((other) => other.each.split && whole(other) === row) ?? row);
  const comparisons: [title: string, group: Row[], peers: string[], target?: string][] = [
    ["Non-stiff, against CVODE", nonStiff, ["cvode"], "mean 15, least 1"],
    ["The same, with the rooms split by hand", handSplit, ["cvode"]],
    ["Non-stiff, against CVODE rebuilt", nonStiff, ["cvode-rebuilt"]],
    ["Non-stiff, against SciPy", nonStiff, ["scipy"], "mean 300"],
    ["Smooth, against the better of odex and dopri", of("smooth"), ["odex", "dopri"], "3"],
    ["Stiff, against CVODE's BDF", of("stiff"), ["cvode"], "least 0.5"],
    ["Stiff, against CVODE rebuilt", of("stiff"), ["cvode-rebuilt"]],
  ];
  const summary = comparisons.flatMap(([title, group, peers, target = ""]) => {
    const ratios = (own: string): number[] =>
      group.map((row) => Math.min(...peers.map((peer) => ratio(row, peer, own) || Infinity))).filter(Number.isFinite);
    const tuned = ratios("phasor");
    const figures = [geometricMean(tuned), Math.min(...tuned), geometricMean(ratios("default"))];
    return tuned.length > 0 ? [[title, String(tuned.length), ...figures.map((value) => digits(value)), target]] : [];
  });

  return [
    "### How many times faster Phasor is, warm",
    table(["Comparison", "Models", "Geometric mean", "Least", "Mean at Phasor's defaults", "Target"], summary),
    "### Warm time",
    warm,
    "### First run",
    grid((cell) => duration(cell.first)),
    "### Peak memory of the process (MB)",
    grid((cell) => digits(cell.memory)),
    "### Settings, and the worst error of an event",
    grid((cell) => `${settingText(cell)} (${cell.error.toExponential(0)})`, Infinity),
  ].join("\n\n");
}
