import { memo, type ReactElement } from "react";
import type { Model } from "../../../model/index.ts";
import { locationColour } from "../../state/index.ts";
import { topLeft } from "../layout/index.ts";
import { boxName, groupTitle, headHeight, keyOf, type Group, type Item } from "../scene/index.ts";
import { useLive, type Live } from "./live.ts";
import { ArrowView, itemProps, LocationView, type PartProps } from "./Parts.tsx";
import { Readings } from "./Readings.tsx";
import { headPath, shaftPath, shift } from "./shapes.ts";

interface GroupProps {
  readonly model: Model;
  readonly group: Group;
  readonly index: number;
  readonly framed: boolean;
  readonly withReadings: boolean;
  /** The keys of the selected items. */
  readonly selection: ReadonlySet<string>;
  /** The keys of those that a drag is drawing elsewhere. */
  readonly lifted: ReadonlySet<string>;
}

/** An automaton's frame. Collapsed, it still says which location is active. */
function Frame({ group, index, selection, live }: GroupProps & { live: Live }): ReactElement {
  const { automaton, frame, collapsed, interior } = group;
  const { name, template } = groupTitle(automaton);
  const item: Item = { kind: "automaton", group: index, index: 0 };
  const { width, height } = frame;
  const now = collapsed && live.location >= 0 ? boxName(automaton, live.location) : undefined;
  const label = `Automaton ${automaton.name}${collapsed ? ", collapsed" : ""}${now ? `, in ${now}` : ""}`;
  const room = Math.floor((width - 24) / 8.5);
  return (
    <g className="automaton" transform={shift(topLeft(frame))} data-selected={selection.has(keyOf(item)) || undefined}>
      <rect className="frame" width={width} height={height} rx={12} />
      <g {...itemProps(item, label, selection.has(keyOf(item)))}>
        <rect className="grip" width={width} height={collapsed ? height : headHeight} data-export="skip" />
        <text className="title" x={32} y={22}>
          {name}
          <tspan className="template" dx={8}>
            {template}
          </tspan>
        </text>
        {now && (
          <g className="now" data-sliding={live.slide ? "" : undefined}>
            <rect
              x={8}
              y={headHeight}
              width={width - 16}
              height={24}
              rx={7}
              style={{ fill: locationColour(live.location) }}
            />
            <text x={width / 2} y={headHeight + 17}>
              {now.length > room ? `${now.slice(0, room - 1)}…` : now}
            </text>
          </g>
        )}
        <g className="fold" data-part="fold" data-export="skip">
          <title>{collapsed ? "Open" : "Collapse"}</title>
          <rect x={3} y={3} width={28} height={28} rx={9} />
          <path d={collapsed ? "M15,12l5,5l-5,5" : "M12,15l5,5l5,-5"} />
        </g>
      </g>
      {!collapsed && !interior && (
        <text className="vacant" x={width / 2} y={(height + headHeight) / 2} data-export="skip" aria-hidden>
          Double-click here to add a location
        </text>
      )}
    </g>
  );
}

export const GroupView = memo(function GroupView(props: GroupProps): ReactElement {
  const { model, index: group, selection } = props;
  const { automaton, interior, origin } = props.group;
  const live = useLive(automaton, group);
  const isSliding = (location: number): boolean =>
    live.slide !== undefined &&
    (live.slide.locations?.includes(automaton.locations[location].name) ?? location === live.location);
  const part = (kind: Item["kind"], index: number): Omit<PartProps, "passage" | "sliding"> => ({
    model,
    group,
    index,
    selected: selection.has(keyOf({ kind, group, index })),
    lifted: props.lifted.has(keyOf({ kind, group, index })),
  });
  const taken = live.slide ? undefined : interior?.layout.routes[live.edge];
  return (
    <g
      transform={shift(origin)}
      data-lifted={part("automaton", 0).lifted || undefined}
      role="group"
      aria-label={props.framed ? automaton.name : undefined}
    >
      {props.framed && <Frame {...props} live={live} />}
      {interior && (
        <>
          {automaton.edges.map(({ from, to }, i) => (
            <ArrowView
              key={i}
              kind="edge"
              {...part("edge", i)}
              passage={interior.labels[i]}
              route={interior.layout.routes[i]}
              sliding={from !== to && isSliding(from) && isSliding(to)}
            />
          ))}
          <ArrowView
            kind="start"
            {...part("start", 0)}
            passage={interior.start}
            route={interior.layout.start}
            sliding={false}
          />
          {taken && (
            <g
              key={live.visit}
              className="taken"
              data-lifted={part("edge", live.edge).lifted || undefined}
              data-held={live.isJumping || undefined}
              data-export="skip"
            >
              <path className="shaft" d={shaftPath(taken.curve)} />
              <path className="head" d={headPath(taken.curve)} />
            </g>
          )}
          {interior.layout.boxes.map(({ x, y }, i) => (
            <LocationView
              key={i}
              {...part("location", i)}
              passage={interior.boxes[i]}
              x={x}
              y={y}
              active={i === live.location}
              sliding={isSliding(i)}
            />
          ))}
          {props.withReadings && live.location >= 0 && (
            <Readings model={model} interior={interior} location={live.location} />
          )}
        </>
      )}
    </g>
  );
});
