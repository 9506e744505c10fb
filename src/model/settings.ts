import type { Expression } from "./expression.ts";

export const methods = ["fa", "fa-linear", "rk45"] as const;
export type MethodName = (typeof methods)[number];

/** How a model is simulated. */
export interface Settings {
  readonly until: number;
  readonly method: MethodName;
  /** The most that a guard's vector turns in one step, in radians. From pi up it limits nothing. */
  readonly angle: number;
  readonly tolerance: number;
  /** Infinity for none. */
  readonly maxStep: number;
  readonly seed: number;
  readonly ties: "random" | "first";
  readonly edges: "earliest" | "latest";
}

export const numericSettings = ["until", "angle", "tolerance", "maxStep", "seed"] as const;
export type NumericSetting = (typeof numericSettings)[number];

/** What `simulate` says in the text. Numbers are expressions, since they may read parameters. */
export type DeclaredSettings = Partial<Omit<Settings, NumericSetting> & Record<NumericSetting, Expression>>;

export function defaultSettings(method: MethodName = "fa"): Settings {
  return {
    until: 10,
    method,
    angle: Math.PI / 10,
    tolerance: method === "fa" ? 1e-12 : 1e-6,
    maxStep: Infinity,
    seed: 1,
    ties: "random",
    edges: "earliest",
  };
}

/** What a setting must be, as the end of a sentence, or undefined if `value` will do. */
export function settingFault(name: NumericSetting, value: number): string | undefined {
  switch (name) {
    case "until":
      return value >= 0 && value < Infinity ? undefined : "must be a finite time from 0 up, such as 10";
    case "angle":
      return value > 0 && value < Infinity ? undefined : "must be above 0, in radians, such as pi / 10";
    case "tolerance":
      return value > 0 && value <= 1 ? undefined : "must be above 0 and at most 1, such as 1e-9";
    case "maxStep":
      return value > 0 ? undefined : "must be a time above 0, such as 0.01";
    case "seed":
      return Number.isSafeInteger(value) ? undefined : "must be a whole number, such as 1";
  }
}
