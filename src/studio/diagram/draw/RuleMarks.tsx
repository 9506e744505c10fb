import type { ReactElement } from "react";
import type { Model } from "../../../model/index.ts";
import { ruleBands, type Group, type Interior, type PlacedPassage } from "../graph/index.ts";
import { boxAt, grown, plus, type Box } from "../layout/index.ts";
import { useFirings } from "./live.ts";
import { rectOf } from "./shapes.ts";

/** Of the rules whose lines are left out, this many light up their whole box instead. */
const mostUnwritten = 12;

/** Where an automaton's rules are drawn: their own lines, or else the box that they belong in. */
export function ruleBoxes(
  model: Model,
  { rules, automaton }: Group,
  interior: Interior,
  inset: readonly PlacedPassage[],
  marked: readonly number[],
): Map<number, Box> {
  const { layout, rulesBox } = interior;
  const passages = [
    ...interior.boxes.map((passage, i) => ({ passage, centre: layout.boxes[i] })),
    ...(interior.rules && rulesBox ? [{ passage: interior.rules, centre: rulesBox }] : []),
    ...inset,
  ];
  const boxes = new Map<number, Box>();
  for (const { passage, centre } of rules.length > 0 ? passages : []) {
    for (const band of ruleBands(passage)) boxes.set(band.rule, grown(boxAt(plus(centre, band), band), -2));
  }
  for (const rule of [...rules.slice(0, mostUnwritten), ...marked.slice(0, 1)]) {
    const location = automaton.locations[0].implicit ? 0 : model.rules![rule].location;
    const whole = location === undefined ? rulesBox : layout.boxes[location];
    if (whole && !boxes.has(rule)) boxes.set(rule, whole);
  }
  return boxes;
}

interface RuleMarkProps {
  readonly model: Model;
  readonly rule: number;
  readonly box: Box;
  readonly hasEnded: boolean;
}

/** Flashes when a rule fires, and stays lit while the cursor is at that instant. It is red if the rule ended the run. */
export function RuleMark({ model, rule, box, hasEnded }: RuleMarkProps): ReactElement | null {
  const { count, isFiring } = useFirings(model, rule);
  if (count === 0 && !hasEnded) return null;
  return (
    <rect
      key={count}
      className="fired"
      data-rule={rule}
      data-held={isFiring || undefined}
      data-ending={hasEnded || undefined}
      {...rectOf(box)}
      rx={6}
    />
  );
}
