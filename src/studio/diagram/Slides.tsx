import { Waves } from "lucide-react";
import type { ReactElement } from "react";
import type { Slide } from "../../engine/result.ts";
import type { Model } from "../../model/index.ts";
import { heldText } from "../plots/common/held.ts";
import { seek, useCursor, useTrace } from "../state/index.ts";
import { Button, formatNumber } from "../ui/index.ts";

function describeSlide(slide: Slide, model: Model): string {
  const { from, to, locations, automaton } = slide;
  const owner = automaton && automaton !== "main" ? ` in ${automaton}` : "";
  const where = locations ? `, between ${locations[0]} and ${locations[1]}${owner}` : "";
  const held = heldText(slide, model);
  return `${held[0].toUpperCase()}${held.slice(1)}${where}, t = ${formatNumber(from, 4)} to ${formatNumber(to, 4)}`;
}

/**
 * The interval of sliding at the cursor, or else the next, under the canvas. A click goes to its middle, where the
 * diagram marks its surface, and from there to the one after.
 */
export function Slides(): ReactElement | null {
  const trace = useTrace();
  const sliding = trace?.result?.sliding ?? [];
  const index = useCursor(({ time }) => {
    const next = sliding.findIndex(({ to }) => to >= time);
    return next < 0 ? sliding.length - 1 : next;
  });
  const slide = sliding.at(index);
  if (!trace || !slide) return null;
  function visit({ from, to }: Slide): void {
    const { time } = useCursor.getState();
    const target = time >= from && time <= to ? sliding[(index + 1) % sliding.length] : { from, to };
    seek((target.from + target.to) / 2);
  }
  return (
    <div className="diagram-slides">
      <Button icon={Waves} onClick={() => visit(slide)}>
        {describeSlide(slide, trace.model)}
        {sliding.length > 1 && ` (${index + 1} of ${sliding.length})`}
      </Button>
    </div>
  );
}
