import type { Condition, Expression, Placed } from "./expression.ts";

/** A picture of the system. The engine never reads it. The x axis points right and the y axis up. */
export interface Scene {
  /** In the order in which they are drawn. A scene's own `let`s are written out in them. */
  readonly shapes: readonly Shape[];
}

export const shapeKinds = ["circle", "box", "line", "arrow", "spring", "curve", "trail", "label", "view"] as const;
export type ShapeKind = (typeof shapeKinds)[number];

export const colours = ["blue", "orange", "green", "pink", "yellow", "purple", "red", "brown", "grey", "ink"] as const;
export type Colour = (typeof colours)[number];

/** Where a label stands beside its point. */
export const sides = ["above", "below", "left", "right"] as const;

export const styles = [...colours, "dashed", "thick", "hollow", "solid", "filled", "hatched", ...sides] as const;
export type Style = (typeof styles)[number];

/** How a pair of numbers follows the point before it: as a place, as a step from it, or as a size around it. */
export type Link = "to" | "by" | "size";

export interface Pair {
  /** Absent for a shape's first point. */
  readonly link?: Link;
  readonly x: Expression;
  readonly y: Expression;
}

export interface Shape extends Placed {
  readonly kind: ShapeKind;
  /** At least one. */
  readonly pairs: readonly Pair[];
  /** A circle's `radius`, a box's `angle`, or the stretch of time that a trail keeps, its `last`. */
  readonly measure?: Expression;
  /** A curve's parameter. Its pair reads it as `curveParameter`, and `name` is what the text calls it. */
  readonly over?: { readonly name: string; readonly low: Expression; readonly high: Expression };
  /** A label's words, and the values among them. */
  readonly text?: readonly (string | Expression)[];
  /** Absent means always shown. */
  readonly when?: Condition;
  /** Of several colours that apply, the last is used. */
  readonly styles: readonly { readonly style: Style; readonly when?: Condition }[];
}

/** The name by which a curve's pair reads its parameter. No model can declare it, since it holds a space. */
export const curveParameter = "over curve";

/** Every expression and condition of a shape. */
export function formulasOfShape(shape: Shape): (Expression | Condition)[] {
  const { pairs, measure, over, text = [], when } = shape;
  const all = [...pairs.flatMap(({ x, y }) => [x, y]), measure, over?.low, over?.high, ...text, when];
  return [...all, ...shape.styles.map((each) => each.when)].filter((each) => typeof each === "object");
}
