import { defaultSettings, methods, settingFault, type MethodName } from "../../model/index.ts";
import { formatNumber } from "../ui/index.ts";

/** A method with its settings. Links and lessons hold these, so what is absent takes the language's default. */
export interface Contender {
  readonly method: MethodName;
  readonly tolerance?: number;
  readonly angle?: number;
  readonly maxStep?: number;
}

/** One for each colour of the palette. */
export const mostContenders = 8;

const numbers = ["tolerance", "angle", "maxStep"] as const;

export function isContenders(value: unknown): value is Contender[] {
  const isContender = (each: Partial<Contender> | null): boolean =>
    methods.some((method) => method === each?.method) &&
    numbers.every(
      (name) => each![name] === undefined || (typeof each![name] === "number" && !settingFault(name, each![name])),
    );
  return Array.isArray(value) && value.length <= mostContenders && value.every(isContender);
}

/** Complete, so that the `simulate` line of the text does not favour one method. */
export function settingsOf({ method, tolerance, angle, maxStep }: Contender): Required<Contender> {
  const usual = defaultSettings(method);
  return {
    method,
    tolerance: tolerance ?? usual.tolerance,
    angle: angle ?? usual.angle,
    maxStep: maxStep ?? usual.maxStep,
  };
}

/** The paper's 0.01 s for horizons like the paper's, and otherwise a like share of the horizon. */
function shortStep(until: number): number {
  return until === 0 || (until >= 1 && until <= 100) ? 0.01 : Number(`1e${Math.round(Math.log10(until)) - 3}`);
}

export function usualContenders(until: number): Contender[] {
  return [
    { method: "fa" },
    { method: "fa-linear", tolerance: 1e-4 },
    { method: "rk45", tolerance: 1e-2 },
    { method: "rk45", tolerance: 1e-2, maxStep: shortStep(until) },
  ];
}

/** One block of the paper's Table 1. */
export function paperContenders(until: number): Contender[] {
  const maxSteps = [undefined, ...[10, 1, 0.1].map((times) => Number((times * shortStep(until)).toPrecision(1)))];
  return [
    ...maxSteps.map((maxStep): Contender => ({ method: "rk45", tolerance: 1e-2, maxStep })),
    ...[10, 50, 100, 150].map((parts): Contender => ({ method: "fa-linear", tolerance: 1e-2, angle: Math.PI / parts })),
  ];
}

export function angleText(angle: number): string {
  const parts = Math.round(Math.PI / angle);
  return Math.abs(parts * angle - Math.PI) < 1e-12 ? `π/${parts}`.replace(/\/1$/, "") : formatNumber(angle);
}

export function toleranceText(tolerance: number): string {
  return Number(tolerance.toPrecision(6)).toExponential().replace("e+0", "");
}

/** "rk45 at 1e-2, max step 0.01". */
export function nameOf(contender: Contender): string {
  const { method, tolerance, angle, maxStep } = settingsOf(contender);
  const limits = [method !== "rk45" && angleText(angle), maxStep < Infinity && `max step ${formatNumber(maxStep)}`];
  return [`${method} at ${toleranceText(tolerance)}`, ...limits].filter(Boolean).join(", ");
}
