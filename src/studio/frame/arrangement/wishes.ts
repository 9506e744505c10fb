import { areas, choice, isStrings, useView, type Choices } from "../../state/view.ts";
import { viewIds, viewNamed } from "../panels.ts";
import { readArrangement, writeArrangement } from "./notation.ts";
import type { Arrangement } from "./tree.ts";

/** What a user, a link or a lesson has asked of the panels. All of it travels in links. */
export interface Wishes {
  /** The user's own arrangement. Without one, it is automatic. */
  readonly own: Arrangement | undefined;
  /** The views that the automatic arrangement is for, the most important first. With none, it is for the model. */
  readonly only: readonly string[];
  /** The views that have been brought forward, the latest last. A pane shows the latest of its tabs. */
  readonly recent: readonly string[];
}

const own = choice<string>("panels", "");
const only = choice<readonly string[]>("only", [], isStrings);
const recent = choice<readonly string[]>("tabs", [], isStrings);

function known(ids: readonly string[]): string[] {
  return [...new Set(ids)].filter((id) => viewIds.includes(id));
}

/** The first release's links name the tab on show in each area: `{ "views": "events" }`. */
function tabsByArea(choices: Choices): string[] {
  return areas.flatMap((area) => {
    const id = choices[area];
    return typeof id === "string" && viewNamed(id)?.area === area ? [id] : [];
  });
}

let last: { source: string; choices: Choices; wishes: Wishes } | undefined;

/** The same object for as long as they stay the same. */
export function currentWishes(): Wishes {
  const { choices } = useView.getState();
  if (last?.choices === choices) return last.wishes;
  const lists = { only: known(only.get()), recent: known([...tabsByArea(choices), ...recent.get()]) };
  const source = JSON.stringify([own.get(), lists]);
  const wishes = last?.source === source ? last.wishes : { own: readArrangement(own.get(), viewIds), ...lists };
  last = { source, choices, wishes };
  return wishes;
}

export function useWishes(): Wishes {
  return useView(currentWishes);
}

export function wish(change: Partial<Wishes>): void {
  const next = { ...currentWishes(), ...change };
  const replaced: readonly string[] = [...areas, "panels", "only", "tabs"];
  const others = Object.entries(useView.getState().choices).filter(([key]) => !replaced.includes(key));
  useView.setState({
    choices: {
      ...Object.fromEntries(others),
      ...(next.own && { panels: writeArrangement(next.own) }),
      ...(next.only.length > 0 && { only: next.only }),
      ...(next.recent.length > 0 && { tabs: next.recent }),
    },
  });
}

/** The tab on show. */
export function frontOf(tabs: readonly string[], wishes: Wishes): string {
  return wishes.recent.findLast((id) => tabs.includes(id)) ?? wishes.only.find((id) => tabs.includes(id)) ?? tabs[0];
}
