import { createContext, memo, use, useMemo, type ReactElement } from "react";
import type { Model } from "../../../model/index.ts";
import { locationColour } from "../../state/index.ts";
import { grown, sides, type Point, type Route } from "../layout/index.ts";
import {
  bandHeight,
  keyOf,
  ruleBands,
  type Item,
  type Member,
  type Passage,
  type PlacedPassage,
} from "../graph/index.ts";
import { describeEdge, describeLocation, describeRules } from "./describe.ts";
import { Mathematics } from "./Mathematics.tsx";
import { bandPath, headPath, leaderOf, rectOf, rounded, shaftPath, shift } from "./shapes.ts";

export const cornerRadius = 10;

/** Starts the ids of a canvas's items, since two canvases can be on the page. */
export const IdPrefix = createContext("diagram");

/** Added to the spoken name of what ended the run. */
const endedWords = ", where the run ends";

/** What makes an element an item of the canvas, for the pointer and for screen readers. */
export function useItemProps(item: Item, label: string, selected: boolean): Record<string, string | boolean> {
  const key = keyOf(item);
  return {
    id: `${use(IdPrefix)}-${key}`,
    "data-item": key,
    role: "option",
    "aria-label": label,
    "aria-selected": selected,
  };
}

export interface PartProps {
  readonly model: Model;
  readonly member: Member;
  readonly group: number;
  readonly index: number;
  readonly passage: Passage;
  readonly selected: boolean;
  readonly lifted: boolean;
  readonly sliding: boolean;
  /** The run ended early here. */
  readonly ending?: boolean | undefined;
}

/** The thin lines that part a box's rules from its flows and from each other. */
function Partitions({ passage }: { passage: Passage }): ReactElement[] {
  return ruleBands(passage)
    .filter(({ isFirst }) => !isFirst)
    .map(({ rule, y, width, height }) => (
      <path key={rule} className="partition" d={`M${-width / 2},${rounded(y - height / 2)}h${width}`} />
    ));
}

/** The rules that act in every location of an automaton. */
export function RulesView(props: Omit<PartProps, "sliding"> & { centre: Point }): ReactElement {
  const { model, member, group, passage } = props;
  const { width, height, name, lines } = passage;
  const box = { x: 0, y: 0, width, height };
  const label = useMemo(() => describeRules(model, member), [model, member]);
  const item: Item = { kind: "rules", group, index: 0 };
  const itemProps = useItemProps(item, props.ending ? label + endedWords : label, props.selected);
  return (
    <g className="rules" transform={shift(props.centre)} {...itemProps}>
      <rect className="glow" {...rectOf(grown(box, 5))} rx={cornerRadius} />
      <rect className="paper" {...rectOf(box)} rx={cornerRadius / 2} />
      <rect className="outline" {...rectOf(box)} rx={cornerRadius / 2} />
      <text className="name" y={lines.length > 0 ? (bandHeight - height) / 2 + 8 : 5}>
        {name}
      </text>
      <Partitions passage={passage} />
      <Mathematics passage={passage} model={model} />
    </g>
  );
}

export const LocationView = memo(function LocationView(
  props: PartProps & { x: number; y: number; active: boolean },
): ReactElement {
  const { model, member, group, index, passage, active } = props;
  const { width, height } = passage;
  const { automaton } = member;
  const box = { x: 0, y: 0, width, height };
  const label = useMemo(() => describeLocation(model, member, index), [model, member, index]);
  const itemProps = useItemProps(
    { kind: "location", group, index },
    props.ending ? label + endedWords : label,
    props.selected,
  );
  const hasLines = passage.lines.length > 0;
  const band = { x: 0, y: hasLines ? (bandHeight - height) / 2 : 0, width, height: hasLines ? bandHeight : height };
  const fill = { fill: locationColour(index) };
  return (
    <g
      className="location"
      transform={shift(props)}
      {...itemProps}
      data-ending={props.ending || undefined}
      aria-current={active || undefined}
      data-lifted={props.lifted || undefined}
      data-sliding={props.sliding || undefined}
      data-implicit={automaton.locations[index].implicit}
    >
      <rect className="glow" {...rectOf(grown(box, 5))} rx={cornerRadius + 5} />
      <rect className="paper" {...rectOf(box)} rx={cornerRadius} style={hasLines ? undefined : fill} />
      {hasLines && <path d={bandPath(width, height, bandHeight, cornerRadius)} style={fill} />}
      <rect className="outline" {...rectOf(box)} rx={cornerRadius} />
      <text className="name" y={band.y + 5}>
        {passage.name}
      </text>
      <Partitions passage={passage} />
      <Mathematics passage={passage} model={model} />
      <g data-export="skip">
        <rect className="rim" data-part="rim" {...rectOf(box)} rx={cornerRadius} />
        <rect className="grip" {...rectOf(grown(box, -5))} />
        {hasLines && <rect className="grip" data-part="name" {...rectOf(grown(band, -5))} />}
        {Object.entries(sides).map(([side, { x, y }]) => (
          <circle key={side} className="port" data-part="rim" cx={(x * width) / 2} cy={(y * height) / 2} r={4.5} />
        ))}
      </g>
    </g>
  );
});

/** Formulas of the active location, for which its box in the graph has no room. */
export function InsetView({ model, passage, centre }: PlacedPassage & { model: Model }): ReactElement {
  const { width, height, name } = passage;
  return (
    <g className="inset" transform={shift(centre)} aria-hidden>
      <rect {...rectOf({ x: 0, y: 0, width, height })} rx={cornerRadius} />
      <text className="name" y={(bandHeight - height) / 2 + 8}>
        {name}
      </text>
      <Partitions passage={passage} />
      <Mathematics passage={passage} model={model} />
    </g>
  );
}

interface ArrowProps extends PartProps {
  readonly kind: "edge" | "start";
  readonly route: Route;
  /** Another arrow of its statement is selected, so an edit will change this one too. */
  readonly akin?: boolean;
}

export const ArrowView = memo(function ArrowView({
  kind,
  model,
  member: { automaton },
  group,
  index,
  passage,
  route,
  akin,
  selected,
  lifted,
  sliding,
  ending,
}: ArrowProps): ReactElement {
  const label = useMemo(
    () => (kind === "start" ? "Initial values" : describeEdge(automaton, index)),
    [kind, automaton, index],
  );
  const itemProps = useItemProps({ kind, group, index }, ending ? label + endedWords : label, selected);
  const shaft = shaftPath(route.curve);
  const leader = route.leader && leaderOf(route.label, route.leader);
  return (
    <g
      className={`arrow ${kind}`}
      {...itemProps}
      data-ending={ending || undefined}
      data-akin={akin || undefined}
      data-lifted={lifted || undefined}
      data-sliding={sliding || undefined}
    >
      <path className="reach" d={shaft} data-export="skip" />
      <path className="shaft" d={shaft} />
      <path className="head" d={headPath(route.curve)} />
      {kind === "start" && <circle className="head" cx={route.curve[0].x} cy={route.curve[0].y} r={4.5} />}
      {leader && <line className="leader" x1={leader[0].x} y1={leader[0].y} x2={leader[1].x} y2={leader[1].y} />}
      {passage.lines.length > 0 && (
        <g transform={shift(route.label)}>
          <rect className="label" {...rectOf({ ...route.label, x: 0, y: 0 })} rx={5} />
          <Mathematics passage={passage} model={model} />
        </g>
      )}
    </g>
  );
});
