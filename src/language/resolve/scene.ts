import {
  childrenOf,
  formulasOfShape,
  limits,
  readingOrder,
  type Condition,
  type Expression,
  type Model,
  type Shape,
  type Span,
} from "../../model/index.ts";
import { shorten, type Report } from "../diagnostic.ts";
import { styleNamed, stylesFor } from "../shapes.ts";
import { closest, offer } from "../spelling.ts";
import type { SceneStatement, ShapeStatement, StylePart } from "../syntax.ts";
import { unknown, type Frame } from "./frame.ts";
import { SceneFrame } from "./scene-frame.ts";
import { localsOf } from "./scene-names.ts";
import { visitTerm } from "./visit.ts";

/** A curve or a trail is evaluated at about this many points for one picture. */
const pointsOfPath = 100;

/** The scenes of the top level and of each automaton as one, in the order of the text. */
export function toScene(top: Frame): Pick<Model, "scene"> {
  const frames = top.scope.statements.flatMap((statement) => {
    if (statement.kind === "scene") return { statement, frame: top };
    const named = statement.kind === "automaton" || statement.kind === "instance";
    const frame = named ? top.network.frames.get(statement.name.text) : undefined;
    return frame ? scenesIn(frame).map((scene) => ({ statement: scene, frame })) : [];
  });
  const shapes: Shape[] = [];
  const size = new Size(top.report);
  for (const { statement, frame } of frames) {
    for (const shape of shapesOf(statement, frame)) {
      if (!size.admits(shape)) return {};
      shapes.push(shape);
    }
  }
  return shapes.length > 0 ? { scene: { shapes } } : {};
}

/** Reports the faults in the scenes of a template that has no instance. */
export function checkScenes(frame: Frame): void {
  for (const scene of scenesIn(frame)) Array.from(shapesOf(scene, frame));
}

function scenesIn({ scope }: Frame): SceneStatement[] {
  return scope.statements.filter((each) => each.kind === "scene");
}

function* shapesOf(scene: SceneStatement, owner: Frame): Generator<Shape> {
  const frame = new SceneFrame(owner);
  defineLocals(scene, frame);
  for (const statement of scene.block.statements) if (statement.kind === "shape") yield toShape(statement, frame);
}

function defineLocals(scene: SceneStatement, frame: SceneFrame): void {
  const { report } = frame;
  const locals = localsOf(scene);
  for (const each of scene.block.statements) {
    if (each.kind !== "let") continue;
    const [name, first] = [shorten(each.name.text), locals.get(each.name.text)!];
    frame.locals.set(each.name.text, unknown);
    if (each.range) report.add(each.range.span, 'Only a "param" or a "var" can have a range. Remove it.');
    if (first === each || !report.wants(each.name.span)) continue;
    const line = report.lineOf(first.span);
    report.add(each.name.span, `"${name}" is already declared on line ${line}. Rename or remove one of the two.`);
  }
  const { order, cycles } = readingOrder(locals.keys(), (name) => {
    const reads: string[] = [];
    visitTerm(
      locals.get(name)!.value,
      (part) => part.kind === "name" && locals.has(part.text) && reads.push(part.text),
    );
    return reads;
  });
  for (const cycle of cycles) {
    const path = shorten([...cycle, cycle[0]].join(" -> "));
    const message = `"${shorten(cycle[0])}" depends on itself, in the cycle ${path}. Give it a value or a name of its own.`;
    report.add(locals.get(cycle[0])!.span, message);
  }
  for (const name of order) frame.locals.set(name, frame.number(locals.get(name)!.value));
}

function toShape(statement: ShapeStatement, frame: SceneFrame): Shape {
  const { shape: kind, pairs, measure, over, text, when, span } = statement;
  const words = text?.reduce((length, part) => length + (typeof part === "string" ? part.length : 1), 0) ?? 0;
  if (words > limits.labelLength) {
    const message = `This label has ${words} characters, past the limit of ${limits.labelLength}. Shorten it.`;
    frame.report.add(span, message);
  }
  const parameter = over?.name.text;
  // The reader has told of a curve with no parameter, whose pair would only repeat the fault.
  const readable = kind === "curve" && !over ? [] : pairs;
  return {
    kind,
    pairs: readable.map(({ link, x, y }) => ({
      ...(link && { link }),
      x: frame.number(x, parameter),
      y: frame.number(y, parameter),
    })),
    ...(measure && { measure: frame.number(measure) }),
    ...(over && { over: { name: over.name.text, low: frame.number(over.low), high: frame.number(over.high) } }),
    ...(text && { text: text.map((part) => (typeof part === "string" ? part : frame.number(part))) }),
    ...(when && { when: frame.condition(when.condition) }),
    styles: statement.styles.flatMap((each) => toStyle(each, statement, frame)),
    span,
  };
}

function toStyle({ name, when }: StylePart, { shape }: ShapeStatement, frame: SceneFrame): Shape["styles"] {
  const [style, allowed] = [styleNamed(name.text), stylesFor(shape)];
  if (style && allowed.includes(style)) return [{ style, ...(when && { when: frame.condition(when.condition) }) }];
  if (!name.text) return [];
  const meant = style ? undefined : name.text === "black" ? "ink" : closest(name.text, allowed);
  const known =
    allowed.length > 0 ? `It can be ${allowed.slice(0, -1).join(", ")} or ${allowed.at(-1)}.` : "Remove it.";
  const { advice, fixes } = offer(name.span, meant, known);
  frame.report.add(name.span, `"${shorten(name.text)}" is no style for this ${shape}. ${advice}`, ...fixes);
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
    if (++this.shapes > limits.shapes) return this.refuse(span, limits.shapes, "shapes", "Draw fewer.");
    this.trails += Number(shape.kind === "trail");
    if (this.trails > limits.trails) return this.refuse(span, limits.trails, "trails", "Draw fewer.");
    const weight = shape.kind === "curve" || shape.kind === "trail" ? pointsOfPath : 1;
    const pending = formulasOfShape(shape).map((node): [Expression | Condition, number] => [node, 0]);
    for (let top = pending.pop(); top; top = pending.pop()) {
      const [node, depth] = top;
      this.terms += weight;
      if (this.terms > limits.sceneTerms) {
        const advice = 'Name long expressions with "let" outside the scene.';
        return this.refuse(span, limits.sceneTerms, "numbers, names and operations", advice);
      }
      if (depth > limits.nesting) {
        return this.refuse(span, limits.nesting, "levels of nesting", 'Move some "let"s out of the scene.');
      }
      // A long sum leans to the left, and is evaluated without recursion.
      childrenOf(node).forEach((child, i) => {
        pending.push([child, depth + Number(node.kind !== "binary" || i > 0)]);
      });
    }
    return true;
  }

  private refuse(span: Span, limit: number, what: string, advice: string): false {
    const cause = `Written out in full, the scene passes the limit of ${limit.toLocaleString("en")} ${what} here.`;
    this.report.add(span, `${cause} ${advice}`);
    return false;
  }
}
