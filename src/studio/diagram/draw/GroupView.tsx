import { memo, useMemo, type ReactElement } from "react";
import type { Model } from "../../../model/index.ts";
import { locationColour } from "../../state/index.ts";
import { pointOn, topLeft, type Point } from "../layout/index.ts";
import { chooserButton, clipName, headHeight, keyOf, siblingsOf, type Group, type Item } from "../graph/index.ts";
import { nameWidth } from "../typeset/index.ts";
import { useEnding, useLive, type Live } from "./live.ts";
import { ArrowView, InsetView, LocationView, RulesView, useItemProps, type PartProps } from "./Parts.tsx";
import { Readings } from "./Readings.tsx";
import { ruleBoxes, RuleMark } from "./RuleMarks.tsx";
import { headPath, shaftPath, shift } from "./shapes.ts";

interface GroupProps {
  readonly model: Model;
  readonly group: Group;
  readonly index: number;
  readonly framed: boolean;
  readonly whole: boolean;
  readonly withReadings: boolean;
  /** The keys of the selected items. */
  readonly selection: ReadonlySet<string>;
  /** The keys of those that a drag is drawing elsewhere. */
  readonly lifted: ReadonlySet<string>;
}

/** Which of a frame's instances is on show, between buttons for the one before and the next. It ends at `right`. */
function Chooser({ count, right }: { count: string; right: number }): ReactElement {
  const left = right - nameWidth(count) - 2 * chooserButton;
  const buttons = [
    { part: "previous", title: "Show the instance before", x: left, path: "M16,12l-5,5l5,5" },
    { part: "next", title: "Show the next instance", x: right - chooserButton, path: "M12,12l5,5l-5,5" },
  ];
  return (
    <>
      <text className="count" x={(left + right) / 2} y={22}>
        {count}
      </text>
      {buttons.map(({ part, title, x, path }) => (
        <g key={part} className="fold" data-part={part} data-export="skip" transform={shift({ x, y: 0 })}>
          <title>{title}</title>
          <rect y={3} width={chooserButton} height={chooserButton} rx={9} />
          <path d={path} />
        </g>
      ))}
    </>
  );
}

/** An automaton's frame. Collapsed, it still says which location is active. */
function Frame({
  group,
  index,
  selection,
  whole,
  live,
  hasEnded,
}: GroupProps & { live: Live; hasEnded: boolean }): ReactElement {
  const { automaton, frame, collapsed, interior } = group;
  const { name, template, count } = group.title;
  const item: Item = { kind: "automaton", group: index, index: 0 };
  const { width, height } = frame;
  const now = collapsed && live.location >= 0 ? clipName(automaton.locations[live.location].name, whole) : undefined;
  const label = `Automaton ${automaton.name}${count && `, ${count}`}${collapsed ? ", collapsed" : ""}${now ? `, in ${now}` : ""}`;
  const itemProps = useItemProps(item, label, selection.has(keyOf(item)));
  return (
    <g
      className="automaton"
      transform={shift(topLeft(frame))}
      data-selected={selection.has(keyOf(item)) || undefined}
      data-ending={(collapsed && hasEnded) || undefined}
    >
      <rect className="frame" width={width} height={height} rx={12} />
      <g {...itemProps}>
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
              {now}
            </text>
          </g>
        )}
        {count && <Chooser count={count} right={width - 3} />}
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

/** A stop sign on what ended the run, which says why when it is pointed at. */
function EndingMark({ at, message }: { at: Point; message: string }): ReactElement {
  return (
    <g className="ending" transform={shift(at)} aria-hidden>
      <title>{message}</title>
      <circle r={9} />
      <path d="M-3.5,-3.5l7,7m0,-7l-7,7" />
    </g>
  );
}

export const GroupView = memo(function GroupView(props: GroupProps): ReactElement {
  const { model, index: group, selection } = props;
  const { automaton, interior, origin } = props.group;
  const live = useLive(automaton, props.group.index);
  const ending = useEnding(model, props.group);
  const siblings = useMemo(() => siblingsOf(automaton), [automaton]);
  const touched = new Set(siblings.filter((_, index) => selection.has(keyOf({ kind: "edge", group, index }))));
  const isSliding = (location: number): boolean =>
    live.slide !== undefined &&
    (live.slide.locations?.includes(automaton.locations[location].name) ?? location === live.location);
  const part = (kind: Item["kind"], index: number): Omit<PartProps, "passage" | "sliding"> => ({
    model,
    member: props.group,
    group,
    index,
    selected: selection.has(keyOf({ kind, group, index })),
    lifted: props.lifted.has(keyOf({ kind, group, index })),
  });
  const inset = interior?.insets[live.location < 0 ? automaton.initial : live.location] ?? [];
  const faulty = ending?.rules ?? [];
  const rules = interior && props.lifted.size === 0 ? [...ruleBoxes(model, props.group, interior, inset, faulty)] : [];
  const endsIn = (location: number | undefined): boolean =>
    faulty.some((i) => (automaton.locations[0].implicit ? 0 : model.rules![i].location) === location);
  const taken = live.slide ? undefined : interior?.layout.routes[live.edge];
  return (
    <g
      transform={shift(origin)}
      data-lifted={part("automaton", 0).lifted || undefined}
      role="group"
      aria-label={props.framed ? automaton.name : undefined}
    >
      {props.framed && <Frame {...props} live={live} hasEnded={ending !== undefined} />}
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
              akin={siblings[i].length > 1 && touched.has(siblings[i])}
              ending={ending?.edges.includes(i)}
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
              ending={ending?.location === i || endsIn(i)}
            />
          ))}
          {interior.rules && interior.rulesBox && (
            <RulesView
              {...part("rules", 0)}
              passage={interior.rules}
              centre={interior.rulesBox}
              ending={endsIn(undefined)}
            />
          )}
          {inset.map((each, i) => (
            <InsetView key={i} model={model} {...each} />
          ))}
          {rules.map(([rule, box]) => (
            <RuleMark key={rule} {...{ model, rule, box }} hasEnded={faulty.includes(rule)} />
          ))}
          {ending &&
            props.lifted.size === 0 &&
            [
              ...ending.edges.map((i) => pointOn(interior.layout.routes[i].curve, 0.2)),
              ...rules.flatMap(([rule, box]) => (faulty.includes(rule) ? topLeft(box) : [])),
              ...(ending.location < 0 ? [] : [topLeft(interior.layout.boxes[ending.location])]),
            ].map((at, i) => <EndingMark key={i} at={at} message={ending.message} />)}
          {props.withReadings && live.location >= 0 && (
            <Readings model={model} interior={interior} location={live.location} />
          )}
        </>
      )}
    </g>
  );
});
