import { useView, type Area } from "../state/view.ts";
import { isPicture } from "./arrangement/automatic.ts";
import { useBasis } from "./arrangement/basis.ts";
import { place } from "./arrangement/place.ts";
import { automaticFor, useRoom, useScreen } from "./arrangement/screen.ts";
import { beside, keeping, panesOf, put, viewsOf, type Arrangement, type Side } from "./arrangement/tree.ts";
import { currentWishes, frontOf, wish } from "./arrangement/wishes.ts";
import { viewNamed } from "./panels.ts";
import { useUnveiled } from "./presenting.ts";

/** The fractions of the workspace that the text and the sliders take when they are opened again. */
const reopened = { text: 0.3, controls: 0.25 };

function withLatest(id: string): string[] {
  return [...currentWishes().recent.filter((each) => each !== id), id];
}

/** Finds a place for a closed view: by its kin, or else in half of the largest pane. */
function withView(arrangement: Arrangement, id: string, area: Area): Arrangement {
  const open = viewsOf(arrangement);
  if (open.includes(id)) return arrangement;
  const kin = open.find((each) => viewNamed(each)!.area === area);
  if (kin) return put(arrangement, id, "among", kin);
  if (area === "text") return beside(arrangement, id, "left", reopened.text);
  if (area === "controls") return beside(arrangement, id, "below", reopened.controls);
  const { panes } = place(arrangement, useRoom.getState(), {
    gap: 0,
    least: { width: 0, height: 0 },
    shows: () => true,
  });
  const { tabs, box } = panes.reduce((a, b) => (a.box.width * a.box.height >= b.box.width * b.box.height ? a : b));
  return put(arrangement, id, box.width > box.height ? "right" : "below", tabs[0]);
}

/** The tabs of the pane that holds a view. */
export function tabsWith(id: string | undefined): string[] {
  const { arrangement, shown } = useScreen.getState();
  const pane = panesOf(arrangement).find(({ tabs }) => id !== undefined && tabs.includes(id));
  return pane?.tabs.filter((each) => shown.includes(each)) ?? [];
}

/** The views whose tabs are in front, in reading order. */
export function viewsInSight(): string[] {
  const { arrangement, shown, wishes } = useScreen.getState();
  return panesOf(keeping(arrangement, (id) => shown.includes(id))!).map(({ tabs }) => frontOf(tabs, wishes));
}

/** Brings a view into sight: to the front of its pane, which it is first given if it is closed. */
export function showView(id: string): void {
  const view = viewNamed(id);
  if (!view) return;
  const { own } = currentWishes();
  wish({ recent: withLatest(id), own: own && withView(own, id, view.area) });
  if (!isPicture(view) && !useScreen.getState().shown.includes(id))
    useUnveiled.setState((areas) => [...areas, view.area], true);
  if (!tabsWith(useView.getState().enlarged).includes(id)) useView.setState({ enlarged: undefined });
}

/** Puts a view on one side of another, or among its tabs. From then on the arrangement is the user's own. */
export function putView(id: string, side: Side, other: string): void {
  const { arrangement } = useScreen.getState();
  const recent = side === "among" || tabsWith(id).includes(other) ? withLatest(id) : withLatest(other);
  wish({ own: put(arrangement, id, side, other), recent: [...recent.filter((each) => each !== id), id] });
  useView.setState({ enlarged: undefined });
}

/** Closes a view, unless it is the last. While presenting, the text and the sliders merely go back out of sight. */
export function closeView(id: string): void {
  const { arrangement, wishes, shown } = useScreen.getState();
  if (shown.length < 2) return;
  const { area } = viewNamed(id)!;
  if (!wishes.own && useView.getState().presenting && useUnveiled.getState().includes(area))
    return useUnveiled.setState((areas) => areas.filter((each) => each !== area), true);
  const recent = wishes.recent.filter((each) => each !== id);
  // Closing a tab that was merely added leaves the arrangement automatic.
  const isAdded = !wishes.own && !viewsOf(automaticFor({ ...wishes, recent })).includes(id);
  wish({ recent, own: isAdded ? undefined : keeping(arrangement, (each) => each !== id) });
  if (useView.getState().enlarged === id) useView.setState({ enlarged: undefined });
}

/** What `arrangeFor` was last asked, and for which document. A link's list is not here, so a reset drops it. */
let asked: { ids: readonly string[]; opened: number } | undefined;

/** Gives the room to these views, the most important first; with none, to those that the model needs. */
export function arrangeFor(ids: readonly string[]): void {
  asked = { ids, opened: useBasis.getState().opened };
  wish({ own: undefined, only: ids.filter(viewNamed), recent: [] });
  useView.setState({ enlarged: undefined });
}

/** Back to the automatic arrangement, which in a lesson is that of its step. */
export function resetArrangement(): void {
  arrangeFor(asked?.opened === useBasis.getState().opened ? asked.ids : []);
}

/** Fills the workspace with a view's pane, or gives the room back. */
export function enlargeView(id: string): void {
  const wasEnlarged = tabsWith(useView.getState().enlarged).includes(id) && viewsInSight().includes(id);
  showView(id);
  useView.setState({ enlarged: wasEnlarged ? undefined : id });
}

/** The view that stands for an area: the one in sight, or else the last that was. */
export function viewOfArea(area: Area): string {
  const { offered, wishes } = useScreen.getState();
  const ids = offered.filter((view) => view.area === area).map(({ id }) => id);
  const inSight = viewsInSight().filter((id) => ids.includes(id));
  return frontOf(inSight.length > 0 ? inSight : ids, wishes);
}

/** While presenting, shows the text and the sliders, or hides them again. */
export function toggleModel(): void {
  const wasShown = useUnveiled.getState().includes("text");
  useUnveiled.setState(wasShown ? [] : ["text", "controls"], true);
  if (!wasShown) showView("text");
}

/** Turns to the next of the plots and tables. */
export function nextView(): void {
  const ids = useScreen.getState().offered.flatMap(({ id, area }) => (area === "views" ? id : []));
  const now = viewOfArea("views");
  showView(viewsInSight().includes(now) ? ids[(ids.indexOf(now) + 1) % ids.length] : now);
}

// A scene that has just been typed comes into sight in the user's own arrangement too.
useBasis.subscribe((now, before) => {
  const isTyped = now.opened === before.opened && before.model && !before.model.scene && now.model?.scene;
  if (isTyped && currentWishes().own) showView("scene");
});
