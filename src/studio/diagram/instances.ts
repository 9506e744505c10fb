import type { Model } from "../../model/index.ts";
import { choice, isStrings } from "../state/index.ts";
import { membersOf, type Member } from "./graph/members.ts";

/** Of the automata that one statement makes, the name of the one on show, unless it is the first. */
export const shownInstances = choice<string[]>("instance", [], isStrings);

/** Shows an instance in place of the one that its frame shows now. */
export function showInstance(model: Model, index: number): void {
  const names = membersOf(model, shownInstances.get()).flatMap(({ instances, index: now }) => {
    const shown = instances.includes(index) ? index : now;
    return shown === instances[0] ? [] : model.automata[shown].name;
  });
  shownInstances.set(names);
}

/** Shows the next instance in a frame, or the one before. After the last comes the first. */
export function stepInstance(model: Model, { instances, index }: Member, by: 1 | -1): void {
  showInstance(model, instances.at((instances.indexOf(index) + by) % instances.length)!);
}
