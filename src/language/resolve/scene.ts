import {
  childrenOf,
  curveParameter,
  formulasOfShape,
  limits,
  type Condition,
  type Expression,
  type Model,
  type Shape,
} from "../../model/index.ts";
import { shorten, type Report } from "../diagnostic.ts";
import { styleNamed, stylesFor } from "../shapes.ts";
import { closest, offer } from "../spelling.ts";
import type { SceneStatement, ShapeStatement, StylePart } from "../syntax.ts";
import type { Context } from "./context.ts";
import { toCondition, toExpression } from "./expressions.ts";
import type { Frame } from "./frame.ts";
import { refuseScene, SceneLets } from "./scene-lets.ts";
import { only, type Unrolled } from "./unroll.ts";

/** A curve or a trail is evaluated at about this many points for one picture. */
const pointsOfPath = 100;

/** The scenes of the top level and of each automaton as one. `scenes` are in the order of the text. */
export function toScene(scenes: readonly Unrolled<SceneStatement>[], report: Report): Pick<Model, "scene"> {
  const shapes: Shape[] = [];
  const size = new Size(report);
  for (const scene of scenes) {
    for (const shape of shapesOf(scene)) {
      if (!size.admits(shape)) return {};
      shapes.push(shape);
    }
  }
  return shapes.length > 0 ? { scene: { shapes } } : {};
}

/** Reports the faults in the scenes of a template that has no instance. */
export function checkScenes(frame: Frame): void {
  for (const scene of only(frame.statements, "scene")) Array.from(shapesOf(scene));
}

function* shapesOf({ statement: scene, context: outer }: Unrolled<SceneStatement>): Generator<Shape> {
  const context = outer.inner();
  const names = new SceneLets(scene, context);
  for (const { statement, context } of only(names.statements, "shape")) {
    if (!context.report.full) yield toShape(statement, context);
  }
}

function toShape(statement: ShapeStatement, context: Context): Shape {
  const { shape: kind, pairs, measure, over, text, when, span } = statement;
  const words = text?.reduce((length, part) => length + (typeof part === "string" ? part.length : 1), 0) ?? 0;
  if (words > limits.labelLength) {
    const message = `This label has ${words} characters, past the limit of ${limits.labelLength}. Shorten it.`;
    context.report.add(span, message);
  }
  const inPair = over
    ? context.with(over.name.text, { expression: { kind: "name", name: curveParameter }, terms: 0, levels: 0 })
    : context;
  // The reader has told of a curve with no parameter, whose pair would only repeat the fault.
  const readable = kind === "curve" && !over ? [] : pairs;
  return {
    kind,
    pairs: readable.map(({ link, x, y }) => ({
      ...(link && { link }),
      x: toExpression(x, inPair),
      y: toExpression(y, inPair),
    })),
    ...(measure && { measure: toExpression(measure, context) }),
    ...(over && {
      over: { name: over.name.text, low: toExpression(over.low, context), high: toExpression(over.high, context) },
    }),
    ...(text && { text: text.map((part) => (typeof part === "string" ? part : toExpression(part, context))) }),
    ...(when && { when: toCondition(when.condition, context) }),
    styles: statement.styles.flatMap((each) => toStyle(each, statement, context)),
    span,
  };
}

function toStyle({ name, when }: StylePart, { shape }: ShapeStatement, context: Context): Shape["styles"] {
  const [style, allowed] = [styleNamed(name.text), stylesFor(shape)];
  if (style && allowed.includes(style)) return [{ style, ...(when && { when: toCondition(when.condition, context) }) }];
  if (!name.text) return [];
  const meant = style ? undefined : name.text === "black" ? "ink" : closest(name.text, allowed);
  const known =
    allowed.length > 0 ? `It can be ${allowed.slice(0, -1).join(", ")} or ${allowed.at(-1)}.` : "Remove it.";
  const { advice, fixes } = offer(name.span, meant, known);
  context.report.add(name.span, `"${shorten(name.text)}" is no style for this ${shape}. ${advice}`, ...fixes);
  return [];
}

/** Holds a scene to the limits. Its `let`s are shared, not copied, so it is measured before anything walks it. */
class Size {
  private readonly report: Report;
  private shapes = 0;
  private trails = 0;
  private terms = 0;

  constructor(report: Report) {
    this.report = report;
  }

  admits(shape: Shape): boolean {
    const span = shape.span!;
    if (++this.shapes > limits.shapes) return refuseScene(this.report, span, limits.shapes, "shapes", "Draw fewer.");
    this.trails += Number(shape.kind === "trail");
    if (this.trails > limits.trails) return refuseScene(this.report, span, limits.trails, "trails", "Draw fewer.");
    const weight = shape.kind === "curve" || shape.kind === "trail" ? pointsOfPath : 1;
    const pending = formulasOfShape(shape).map((node): [Expression | Condition, number] => [node, 0]);
    for (let top = pending.pop(); top; top = pending.pop()) {
      const [node, depth] = top;
      this.terms += weight;
      if (this.terms > limits.sceneTerms) {
        const advice = 'Name long expressions with "let" outside the scene.';
        return refuseScene(this.report, span, limits.sceneTerms, "numbers, names and operations", advice);
      }
      if (depth > limits.nesting) {
        return refuseScene(
          this.report,
          span,
          limits.nesting,
          "levels of nesting",
          'Move some "let"s out of the scene.',
        );
      }
      if (node.kind === "name" && node.implicit?.kind === "delay") pending.push([node.implicit.signal, depth + 1]);
      // A long sum leans to the left, and is evaluated without recursion.
      childrenOf(node).forEach((child, i) => {
        pending.push([child, depth + Number(node.kind !== "binary" || i > 0)]);
      });
    }
    return true;
  }
}
