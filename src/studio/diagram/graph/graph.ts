import { automatonNamed } from "../../../language/edits/index.ts";
import type { Syntax } from "../../../language/index.ts";
import type { Automaton, Model } from "../../../model/index.ts";
import { arrangeFrames, boundsOf, boxAt, grown, leastSpacing, plus, type Box, type Point } from "../layout/index.ts";
import { nameSize, nameWidth, typesetAll } from "../typeset/index.ts";
import type { Chart, Charted } from "./chart.ts";
import { fullDetail, type Detail } from "./detail.ts";
import { hybridChart } from "./hybrid.ts";
import { interiorOf, planOf, writingOf, type Interior } from "./interior.ts";
import { membersOf, type Member } from "./members.ts";
import { leastTypeIn, texOf } from "./passage.ts";
import { clipName } from "./phrases.ts";

/** What the diagram will draw, so that a huge model cannot stall the page. */
const drawable = { automata: 500, parts: 4000, partsWithMathematics: 1200 };

/** The band at the top of an automaton's frame. */
export const headHeight = 34;

/** Each of the two buttons beside the count of a frame's instances. */
export const chooserButton = 28;

export interface Group extends Member {
  /** The names on its frame, and which of its instances is on show: "3 of 50", or nothing if there is one. */
  readonly title: { readonly name: string; readonly template: string; readonly count: string };
  /** Absent while it is collapsed, or has nothing in it. */
  readonly interior: Interior | undefined;
  readonly collapsed: boolean;
  /** In its own coordinates, whose origin on the canvas is `origin`. */
  readonly frame: Box;
  readonly origin: Point;
}

export interface Graph {
  readonly model: Model;
  /** One for each of the model's automata, or for all that one statement makes. */
  readonly groups: readonly Group[];
  /** Whether the automata have frames; a lone `main` needs none. */
  readonly framed: boolean;
  readonly bounds: Box;
  /** What was left out for its size. */
  readonly omission: string | undefined;
  readonly detail: Detail;
  /** A distance on the canvas is a distance in the text's places times this. It is 1 unless the detail is tight. */
  readonly spacing: Point;
  /** The size of the smallest text, at 100% zoom. */
  readonly leastType: number;
  /** No name or formula is shortened. */
  readonly whole: boolean;
}

export type ChartWriter = (charted: Charted) => Chart;

export interface GraphOptions {
  /** Writes something else on the same graph. */
  readonly chart?: ChartWriter | undefined;
  readonly isCollapsed: (id: string) => boolean;
  /** The names of the instances to show. */
  readonly instances?: readonly string[];
  /** Where the automata were, by id. */
  readonly origins?: ReadonlyMap<string, Point> | undefined;
  /** The automaton that was last worked on, which gives way to no other. */
  readonly first?: number | undefined;
  /** The width of the panel over its height, which the packing of a network fills. */
  readonly aspect?: number | undefined;
  readonly detail?: Detail | undefined;
  /** Keeps a tight graph's spacing while it is edited. */
  readonly spacing?: Point | undefined;
  readonly whole?: boolean;
}

export function partsOf({ locations, edges }: Automaton): number {
  return locations.length + edges.length;
}

/** Collapsed, a frame has room for the name of any of its locations. */
function frameOf(
  { automaton, title, interior, collapsed }: Omit<Group, "frame" | "origin">,
  { tight }: Detail,
  whole: boolean,
): Box {
  const chooser = title.count ? nameWidth(title.count) + 2 * chooserButton : 0;
  const least = nameWidth(title.name) + nameWidth(title.template) + (title.template ? 56 : 48) + chooser;
  if (collapsed) {
    const longest = automaton.locations.reduce((most, { name }) => (name.length > most.length ? name : most), "");
    return {
      x: 0,
      y: 0,
      width: Math.max(least, nameWidth(clipName(longest, whole)) + 40, tight ? 0 : 150),
      height: headHeight + 32,
    };
  }
  const inside = interior ? grown(interior.bounds, tight ? 10 : 20) : { x: 0, y: 0, width: 300, height: 120 };
  return {
    ...inside,
    y: inside.y - headHeight / 2,
    width: Math.max(least, inside.width),
    height: inside.height + headHeight,
  };
}

function leastTypeOf({ boxes, labels, start, rules, insets }: Interior): number {
  const passages = [...boxes, ...labels, start, rules ?? start, ...insets.flat().map(({ passage }) => passage)];
  return passages.reduce((least, passage) => Math.min(least, leastTypeIn(passage)), nameSize);
}

function titleOf({ automaton, index, instances }: Member, whole: boolean): Group["title"] {
  const [number, total] = [instances.indexOf(index) + 1, instances.length].map((count) => count.toLocaleString("en"));
  return {
    name: clipName(automaton.name, whole),
    template: clipName(automaton.template ?? "", whole),
    count: instances.length > 1 ? `${number} of ${total}` : "",
  };
}

export function graphOf(model: Model, syntax: Syntax, options: GraphOptions): Graph {
  const { detail = fullDetail, whole = false } = options;
  const all = membersOf(model, options.instances);
  const members = all.slice(0, drawable.automata);
  const automata = members.map(({ automaton }) => automaton);
  const framed = automata.length > 1 || automata[0].name !== "main" || partsOf(automata[0]) > drawable.parts;
  let parts = 0;
  let omission = automata.length < all.length ? `Only the first ${automata.length} automata are drawn.` : undefined;
  const collapsed = members.map(({ automaton, id }) => {
    if (framed && (detail.shows === "automata" || options.isCollapsed(id))) return true;
    const fits = parts + partsOf(automaton) <= drawable.parts;
    if (fits) parts += partsOf(automaton);
    else omission = `At most ${drawable.parts} locations and edges are drawn at once. The rest stay collapsed.`;
    return !fits;
  });
  const isBare = parts > drawable.partsWithMathematics;
  if (isBare) omission ??= "With this many locations and edges, only their names are shown.";

  const chartsBy = (write: GraphOptions["chart"]): (Chart | undefined)[] =>
    automata.map(({ locations, edges }, i) => {
      if (collapsed[i] || !write) return undefined;
      if (isBare) return { locations: locations.map(() => []), edges: edges.map(() => []), start: [], rules: [] };
      return write({ model, syntax, member: members[i], whole });
    });
  const [hybrid, other] = [chartsBy(hybridChart), chartsBy(options.chart)];
  typesetAll(
    [...hybrid, ...other].flatMap((chart) =>
      chart ? [...chart.locations, ...chart.edges, chart.start, chart.rules].flat().map(texOf) : [],
    ),
  );

  const drafts = automata.map((automaton, i) => {
    const plain = hybrid[i];
    if (!plain || (automaton.locations[0].implicit && plain.locations[0].length === 0)) return undefined;
    const full = writingOf(automaton, plain, "all", whole);
    const chart = other[i] ?? plain;
    const writing = chart === plain && detail.shows === "all" ? full : writingOf(automaton, chart, detail.shows, whole);
    return { plan: planOf(full), writing, chart };
  });
  const sketches = drafts.flatMap((draft) => (draft ? { places: draft.plan.boxes, sketch: draft.writing.sketch } : []));
  const spacing = detail.tight ? (options.spacing ?? leastSpacing(sketches)) : { x: 1, y: 1 };
  const drawing = { spacing, mayGrow: options.chart !== undefined && detail.shows === "all", inset: detail.inset };
  const groups = automata.map((automaton, i) => {
    const draft = drafts[i];
    const group = {
      ...members[i],
      title: titleOf(members[i], whole),
      interior: draft && interiorOf(automaton, draft.plan, draft.writing, draft.chart, drawing),
      collapsed: collapsed[i],
    };
    return { ...group, frame: frameOf(group, detail, whole) };
  });

  const source = { text: "", syntax, built: { model, syntax } };
  const origins = arrangeFrames(
    groups.map(({ id, frame }) => {
      const place = options.chart || !framed ? undefined : automatonNamed(source, id)?.place;
      return {
        frame,
        place: place && { x: place.x * spacing.x, y: place.y * spacing.y },
        before: framed ? options.origins?.get(id) : undefined,
      };
    }),
    { first: options.first, aspect: options.aspect, tight: detail.tight },
  );
  const bounds = framed
    ? boundsOf(groups.map(({ frame }, i) => boxAt(plus(frame, origins[i]), frame)))
    : (groups[0].interior?.bounds ?? boundsOf([]));
  return {
    model,
    groups: groups.map((group, i) => ({ ...group, origin: origins[i] })),
    framed,
    bounds,
    omission,
    detail,
    spacing,
    leastType: Math.min(nameSize, ...groups.flatMap(({ interior }) => (interior ? leastTypeOf(interior) : []))),
    whole,
  };
}
