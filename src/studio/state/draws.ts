import { explicit, walk, type Model } from "../../model/index.ts";

const drawing = new WeakMap<Model, boolean>();

/** Whether a model draws from the seeded generator, so that another seed gives another run. */
export function hasDraws(model: Model): boolean {
  let found = drawing.get(model);
  if (found !== undefined) return found;
  const { parameters, variables, automata } = explicit(model);
  const assigned = automata.flatMap(({ edges, locations }) => [
    ...edges.flatMap(({ resets }) => resets),
    ...locations.flatMap(({ entry = [] }) => entry),
  ]);
  found = [...parameters, ...variables, ...assigned].some(({ value }) => {
    let draws = false;
    walk(value, ({ kind }) => (draws ||= kind === "draw"));
    return draws;
  });
  drawing.set(model, found);
  return found;
}
