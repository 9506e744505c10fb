import type { Fix } from "../diagnostic.ts";
import type { Point, PointList } from "../syntax.ts";
import { replace } from "../text.ts";
import type { Context } from "./context.ts";
import { structuralValue } from "./unroll.ts";

/** The keys of a list of points, or undefined if they are faulty. They must rise, strictly unless `mayRepeat`. */
export function keysOf(list: PointList, context: Context, mayRepeat = false): number[] | undefined {
  const { report } = context;
  const { points, span } = list;
  if (points.length === 0 && span.to > span.from) report.add(span, 'This list needs a point or more, as in "[0: 0]".');
  const keys = points.map(({ key }) => structuralValue(key, context, "The key of a point"));
  if (keys.length === 0 || keys.some(Number.isNaN)) return undefined;
  const wrong = keys.findIndex((key, i) => i > 0 && (key < keys[i - 1] || (key === keys[i - 1] && !mayRepeat)));
  if (wrong < 0) return keys;
  const { key } = points[wrong];
  if (!report.wants(key.span)) return undefined;
  if (keys[wrong] === keys[wrong - 1]) {
    const edits = [replace({ from: points[wrong - 1].span.from, to: key.span.from }, "")];
    const message = `The key ${keys[wrong]} comes twice. Keep one of the two; for a step, end the table with "hold".`;
    report.add(key.span, message, { title: "Keep the second", edits });
  } else {
    const message = `The keys must rise, but ${keys[wrong]} comes after ${keys[wrong - 1]}. Put the points in order.`;
    report.add(key.span, message, sorted(points, keys, context));
  }
  return undefined;
}

/** Each point moves into another's place, so that the layout and the comments stay. */
function sorted(points: readonly Point[], keys: readonly number[], { report }: Context): Fix {
  const order = keys.map((_, i) => i).sort((a, b) => keys[a] - keys[b]);
  const edits = order.flatMap((from, to) =>
    from === to ? [] : replace(points[to].span, report.source(points[from].span)),
  );
  return { title: "Sort the points", edits };
}
