import { create } from "zustand";
import { useDocument } from "../../state/document.ts";
import { useView, type Area } from "../../state/view.ts";
import { controlHeight, type Size } from "../../ui/index.ts";
import { viewNamed, views, type ViewDescriptor } from "../panels.ts";
import { useUnveiled } from "../presenting.ts";
import { arrangeAutomatically, isPicture, type Situation } from "./automatic.ts";
import { useBasis, type Basis } from "./basis.ts";
import { roomFor } from "./room.ts";
import { viewsOf, type Arrangement } from "./tree.ts";
import { currentWishes, type Wishes } from "./wishes.ts";

/** What the workspace shows now. */
export interface Screen {
  readonly arrangement: Arrangement;
  readonly wishes: Wishes;
  /** The views that this page can show of this model. */
  readonly offered: readonly ViewDescriptor[];
  /** Those of the arrangement that take room. */
  readonly shown: readonly string[];
}

/** The room for the panels, in rem. Until it is measured, a laptop's. */
export const useRoom = create<Size>(() => ({ width: 88, height: 48 }));

/** Of the many views of a run, those that are tabs from the start. The others are under "More". */
const usualPlots = ["plots", "events", "phase"];
/** The author of a lesson or a course page chose each view, so they are kept apart even if they are rather small. */
const chosenZoom = 0.72;

export function isUsualTab({ id, area }: ViewDescriptor): boolean {
  return area !== "views" || usualPlots.includes(id);
}

function offeredViews(): ViewDescriptor[] {
  const { embed } = useView.getState();
  const { model } = useDocument.getState();
  const allowed = views.filter(({ id }) => embed?.includes(id) ?? true);
  const suited = allowed.filter(({ suits }) => !model || suits?.(model) !== false);
  // An area with nothing to show stays on offer, to say how to get something.
  return allowed.filter((view) => suited.includes(view) || !suited.some(({ area }) => area === view.area));
}

/** The areas that a model wants in sight, the most important first. */
function areasFor({ model, drawing, located }: Basis): Area[] {
  const scene: Area[] = model?.scene ? ["scene"] : [];
  const source: Area[] = ["text", "controls"];
  if (drawing || (model && model.automata.length > 1)) return [...source, "diagram", ...scene, "views", "circle"];
  return [...source, "circle", ...scene, "views", ...(located || !model ? ["diagram" as const] : [])];
}

/** Which views should have panes, and which should be tabs. */
function castOf(
  offered: readonly ViewDescriptor[],
  { only, recent }: Wishes,
): Pick<Situation, "leading" | "tabs" | "companions"> {
  const wanted = areasFor(useBasis.getState());
  const firstOf = (area: Area): string[] => offered.flatMap((view) => (view.area === area ? view.id : [])).slice(0, 1);
  if (useView.getState().embed) {
    const all = new Set([...wanted, ...offered.map(({ area }) => area)]);
    return { leading: [...all].flatMap(firstOf), tabs: offered.map(({ id }) => id), companions: [] };
  }
  const leading = only.length > 0 ? [...only] : wanted.flatMap(firstOf);
  const isLed = (area: Area): boolean => leading.some((id) => viewNamed(id)!.area === area);
  // Beside the views of a lesson's step, one that the learner opens gets a pane if there is room.
  for (const id of only.length > 0 ? recent : []) if (!isLed(viewNamed(id)!.area)) leading.push(id);
  const companions = offered.filter(isUsualTab).map(({ id }) => id);
  return { leading, tabs: [...recent, ...(only.length > 0 ? [] : firstOf("diagram"))], companions };
}

/** While presenting, the room goes to the pictures unless the text and the sliders are asked for. */
function isVeiled(id: string, { only }: Wishes): boolean {
  const { area } = viewNamed(id)!;
  const isAsked = only.some((each) => viewNamed(each)!.area === area);
  return useView.getState().presenting && !useUnveiled.getState().includes(area) && !isPicture({ area }) && !isAsked;
}

export function automaticFor(wishes: Wishes, offered = offeredViews()): Arrangement {
  const { model, drawing, sliders } = useBasis.getState();
  const cast = castOf(offered, wishes);
  const leadsModel = cast.leading.filter((id) => !isPicture(viewNamed(id)!));
  const modelHidden = leadsModel.every((id) => isVeiled(id, wishes));
  return arrangeAutomatically({
    ...cast,
    // Sliders shown without the text do not earn its column.
    leading: modelHidden ? cast.leading : cast.leading.filter((id) => id !== "text" || !isVeiled(id, wishes)),
    room: useRoom.getState(),
    views: offered.map((view) => ({ id: view.id, area: view.area, shapes: roomFor(view, view.area, model, drawing) })),
    sliders,
    control: controlHeight(),
    modelHidden,
    leastZoom: useView.getState().embed || wishes.only.length > 0 ? chosenZoom : 1,
  });
}

function screenNow(offered: ViewDescriptor[]): Screen {
  const wishes = currentWishes();
  const ids = offered.map(({ id }) => id);
  const owned = wishes.own ? viewsOf(wishes.own).filter((id) => ids.includes(id)) : [];
  // An embed must show all that its address names.
  const serves = useView.getState().embed ? owned.length === ids.length : owned.length > 0;
  const arrangement = wishes.own && serves ? wishes.own : automaticFor(wishes, offered);
  const open = viewsOf(arrangement).filter((id) => ids.includes(id));
  const unveiled = open.filter((id) => !isVeiled(id, wishes));
  return { arrangement, wishes, offered, shown: unveiled.length > 0 ? unveiled : open };
}

export const useScreen = create<Screen>(() => screenNow(offeredViews()));

let inputs: unknown[] = [];

/** Most changes to the stores, such as a keystroke, leave the screen as it is. */
function refresh(): void {
  const { embed, presenting } = useView.getState();
  const offered = offeredViews();
  const now = [
    offered.map(({ id }) => id).join(),
    embed,
    presenting,
    currentWishes(),
    ...[useBasis, useRoom, useUnveiled].map((store) => store.getState()),
  ];
  if (now.every((each, index) => each === inputs[index])) return;
  inputs = now;
  useScreen.setState(screenNow(offered));
}

for (const store of [useView, useDocument, useBasis, useRoom, useUnveiled]) store.subscribe(refresh);
