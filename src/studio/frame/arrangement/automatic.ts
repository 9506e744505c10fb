import type { Area } from "../../state/view.ts";
import type { Size } from "../../ui/index.ts";
import { pack, zoomIn, type Wanted } from "./pack.ts";
import { place, type PlacedPane } from "./place.ts";
import { mapPanes, split, type Arrangement } from "./tree.ts";

export interface View extends Wanted {
  readonly area: Area;
}

/** All that the automatic arrangement depends on. Lengths are in rem. */
export interface Situation {
  readonly room: Size;
  /** All that may be shown, in the order of the areas, and within each in the order of its tabs. */
  readonly views: readonly View[];
  /** Those that should have a pane each, the most important first. */
  readonly leading: readonly string[];
  /** Those that should at least be tabs. */
  readonly tabs: readonly string[];
  /** Those that should be tabs if a view of their area has a pane. */
  readonly companions: readonly string[];
  readonly sliders: number;
  /** The height of a button or a box, which is greater for a finger. */
  readonly control: number;
  /** The text and the sliders have their places, but take no room for now. */
  readonly modelHidden: boolean;
  /** 1, or less where it matters more that all are shown than that each is large. */
  readonly leastZoom: number;
}

/** More pictures than this compete for the eye, whatever the room. */
const mostPictures = 4;
/** A scene shows the system itself, which is worth this much of the others' size. */
const sceneZoom = 0.85;
/** A diagram repacks itself, so it is still worth a pane at this much of its size. */
const diagramZoom = 0.8;
/** The text's column holds a line of about 45 characters, and more on a wide screen. */
const textColumn = { least: 25, share: 0.29, most: 32, mostShare: 0.48 };
/** A slider of comfortable length, the gaps of controls.css, and all else in its card but the height of a control. */
const slider = { width: 19, gapAcross: 1.25, gapDown: 0.375, around: 1.875 };
/** Under the text there is room to spare, and the settings want this much. */
const settingsHeight = 12;
/** The most of the height that the sliders get. Beyond it they scroll. */
const slidersShare = 0.42;

export function isPicture({ area }: { area: string }): boolean {
  return area !== "text" && area !== "controls";
}

/** The height of a card that shows all the sliders, in as many columns as fit its width. */
export function slidersHeight(count: number, width: number, control: number): number {
  const columns = Math.max(1, Math.floor((width - 0.5) / (slider.width + slider.gapAcross)));
  // With none, the panel says how to get one, in the room of three.
  return slider.around + control + (control + slider.gapDown) * (count > 0 ? Math.ceil(count / columns) : 3);
}

function reduced(view: View): View {
  const shapes = view.shapes.map(({ width, height }) => ({ width: diagramZoom * width, height: diagramZoom * height }));
  return { ...view, shapes };
}

/** Gives panes to as many of the pictures as can be read, taking them in order of importance. */
function packPictures(pictures: readonly View[], { views, leastZoom }: Situation, room: Size): Arrangement {
  let chosen = pictures.slice(0, 1);
  let best: Arrangement = { tabs: [pictures[0].id], share: 1 };
  // Where the room is too small for the first in any case, others may join it that cost it nothing.
  const zoom = Math.min(leastZoom, Math.max(...pictures[0].shapes.map((shape) => zoomIn(room, shape))));
  for (const picture of pictures.slice(1)) {
    if (chosen.length === mostPictures) break;
    for (const view of picture.area === "diagram" ? [picture, reduced(picture)] : [picture]) {
      const more = views.flatMap(({ id }) => [...chosen, view].find((each) => each.id === id) ?? []);
      const packed = pack(more, room, picture.area === "scene" ? sceneZoom * zoom : zoom);
      if (!packed) continue;
      [chosen, best] = [more, packed];
      break;
    }
  }
  return best;
}

function stacked(upper: Arrangement, lower: View, height: number, room: Size): Arrangement {
  return split("column", [
    { ...upper, share: room.height - height },
    { tabs: [lower.id], share: height },
  ]);
}

/** The text at the left with the sliders under it; without the text, the sliders under the pictures. */
function arrangeLeading(situation: Situation): Arrangement {
  const { room, views, sliders, control, modelHidden } = situation;
  const leading = situation.leading.flatMap((id) => views.find((view) => view.id === id) ?? []);
  const pictures = leading.filter(isPicture);
  const text = leading.find(({ area }) => area === "text");
  const controls = leading.find(({ area }) => area === "controls");
  const controlsHeight = (width: number, least: number): number =>
    Math.min(Math.max(least, slidersHeight(sliders, width, control)), slidersShare * room.height);

  if (!text) {
    if (pictures.length === 0) return { tabs: [(controls ?? views[0]).id], share: 1 };
    if (!controls) return packPictures(pictures, situation, room);
    const height = controlsHeight(room.width, controls.id === "settings" ? settingsHeight : 0);
    const above = modelHidden ? room : { ...room, height: room.height - height };
    return stacked(packPictures(pictures, situation, above), controls, height, room);
  }
  const { least, share, most, mostShare } = textColumn;
  const width = Math.min(Math.max(least, share * room.width), most, mostShare * room.width);
  const pane = { tabs: [text.id], share: 1 };
  const left = controls ? stacked(pane, controls, controlsHeight(width, settingsHeight), room) : pane;
  if (pictures.length === 0) return left;
  const right = packPictures(pictures, situation, modelHidden ? room : { ...room, width: room.width - width });
  return split("row", [
    { ...left, share: width },
    { ...right, share: room.width - width },
  ]);
}

/** Lays the views out for a model and a screen. A view that gets no pane is a tab by its kin, or where it fits best. */
export function arrangeAutomatically(situation: Situation): Arrangement {
  const { room, views, leading, tabs, companions } = situation;
  const arrangement = arrangeLeading(situation);
  const { panes } = place(arrangement, room, { gap: 0, least: { width: 0, height: 0 }, shows: () => true });
  const held = new Map(panes.map((pane) => [pane, views.filter(({ id }) => id === pane.tabs[0])]));
  const pictured = panes.filter((pane) => isPicture(held.get(pane)![0]));

  for (const view of views) {
    const hasKin = [...held.values()].some(([first]) => first.area === view.area);
    const isWanted = leading.includes(view.id) || tabs.includes(view.id);
    // The text and the sliders are never tabs among the pictures, which they are there to change.
    if (!(hasKin ? isWanted || companions.includes(view.id) : isWanted && isPicture(view))) continue;
    if (panes.some((pane) => pane.tabs[0] === view.id)) continue;
    const fit = ({ box }: PlacedPane): number => Math.max(...view.shapes.map((shape) => zoomIn(box, shape)));
    const home =
      panes.find((pane) => held.get(pane)!.some(({ area }) => area === view.area)) ??
      (pictured.length > 0 ? pictured : panes).reduce((best, pane) => (fit(pane) > fit(best) ? pane : best));
    held.get(home)!.push(view);
  }

  return mapPanes(arrangement, ({ tabs: [id], share }) => {
    const all = [...held.values()].find(([first]) => first.id === id)!;
    const kin = views.filter((view) => view.area === all[0].area && all.includes(view));
    return { tabs: [...new Set([...kin, ...all])].map((view) => view.id), share };
  })!;
}
