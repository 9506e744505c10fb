import type { ComponentType } from "react";
import type { Model } from "../../model/index.ts";
import type { Area } from "../state/index.ts";
import type { Size } from "../ui/index.ts";

/**
 * How a folder of the studio takes its place in the frame: its `panel.ts` exports, as default, a list of these.
 * That file loads with the page, so it imports its components only through `load`.
 */
export interface PanelDescriptor {
  /** Links carry it, so it never changes. */
  readonly id: string;
  readonly title: string;
  /**
   * A panel in an `Area` is a view, which starts as a tab beside the others of that area. A `dialog` renders a `Dialog` that calls `showDialog()` to close;
   * a `header` is a dialog with a button in the header. A `guide` stands beside the views, or above them.
   */
  readonly area: Area | "header" | "dialog" | "guide";
  /** The lowest comes first. */
  readonly order: number;
  readonly load: () => Promise<{ default: ComponentType }>;
  /** Loads with the page. The others wait until the first result is on screen. */
  readonly eager?: boolean;
  /** Leaves the tab out for models that it has nothing to say about. */
  readonly suits?: (model: Model) => boolean;
  /** A few words on what a view shows, for the menus that offer it. */
  readonly about?: string;
  /** The least sizes at which a view can be read, in rem and without the card's head: one for each shape it can take. */
  readonly room?: (model: Model) => readonly Size[];
  /** For a guide: a hook that says whether it is on show. */
  readonly useShown?: () => boolean;
  /** Offered each file that the user opens or drops, before it is read as a model. Returns true to take it. */
  readonly openFile?: (name: string, text: string) => boolean | Promise<boolean>;
  /** Offered the fields of each link (`#name=value&...`), before it is read as a model. Returns true to take it. */
  readonly openLink?: (fields: ReadonlyMap<string, string>) => boolean | Promise<boolean>;
}
