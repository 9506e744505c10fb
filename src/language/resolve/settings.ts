import { methods, type DeclaredSettings, type NumericSetting } from "../../model/index.ts";
import { shorten } from "../diagnostic.ts";
import { closest, listOf, offer } from "../spelling.ts";
import type { Setting } from "../syntax.ts";
import { toExpression } from "./expressions.ts";
import type { Frame } from "./frame.ts";
import { only } from "./unroll.ts";

/** The settings that take a number, by their word in the text. */
export const numberSettings: ReadonlyMap<string, NumericSetting> = new Map([
  ["until", "until"],
  ["angle", "angle"],
  ["tolerance", "tolerance"],
  ["max_step", "maxStep"],
  ["seed", "seed"],
]);

/** The settings that take one of a few words. */
export const wordSettings: ReadonlyMap<string, readonly string[]> = new Map<string, readonly string[]>([
  ["method", methods],
  ["ties", ["random", "first"]],
  ["edges", ["earliest", "latest"]],
]);

const habits = new Map(
  Object.entries({ to: "until", for: "until", time: "until", tol: "tolerance", step: "max_step", solver: "method" }),
);

export function toSettings(frame: Frame): DeclaredSettings {
  const { report } = frame;
  const settings: Record<string, unknown> = {};
  const earlier = new Map<string, Setting>();
  const all = only(frame.statements, "simulate").flatMap(({ statement, context }) =>
    statement.settings.map((setting) => ({ setting, context })),
  );
  for (const { setting, context } of all) {
    const { name, value } = setting;
    const [first, key, words] = [earlier.get(name.text), numberSettings.get(name.text), wordSettings.get(name.text)];
    if (!name.text || !report.wants(name.span)) continue;
    earlier.set(name.text, setting);
    if (first) {
      report.add(
        name.span,
        `"${shorten(name.text)}" is already set on line ${report.lineOf(first.span)}. Keep one of the two.`,
      );
    } else if (key) {
      const none =
        key === "maxStep" && value.kind === "name" && value.text === "none" && !frame.scope.values.has("none");
      if (!none) settings[key] = toExpression(value, context);
    } else if (!words) {
      const known = [...numberSettings.keys(), ...wordSettings.keys()];
      const meant = habits.get(name.text) ?? closest(name.text, known);
      const { advice, fixes } = offer(name.span, meant, `The settings are ${listOf(known, "and")}.`);
      report.add(name.span, `There is no setting "${shorten(name.text)}". ${advice}`, ...fixes);
    } else if (value.kind === "name" && words.includes(value.text)) {
      settings[name.text] = value.text;
    } else if (value.kind !== "missing") {
      const written = report.excerpt(value.span);
      const { advice, fixes } = offer(value.span, written === "ode45" ? "rk45" : closest(written, words), "");
      report.add(value.span, `${name.text} is ${listOf(words)}, not "${written}". ${advice}`.trimEnd(), ...fixes);
    }
  }
  return settings;
}
