import { useRef, type KeyboardEvent, type PointerEvent, type ReactElement } from "react";
import type { Divider } from "./arrangement/place.ts";
import { useScreen } from "./arrangement/screen.ts";
import { resize } from "./arrangement/tree.ts";
import { wish } from "./arrangement/wishes.ts";
import { viewNamed } from "./panels.ts";

/** The fraction of its neighbours' room by which an arrow key moves it. */
const keyStep = 0.05;

/** The gap between two panes, which resizes them. */
export function Separator({ divider }: { divider: Divider }): ReactElement {
  const { direction, box, between, lengths, leastLengths } = divider;
  const both = lengths[0] + lengths[1];
  const grip = useRef({ at: 0, length: 0 });
  const along = (event: PointerEvent): number => (direction === "row" ? event.clientX : event.clientY);

  function moveTo(length: number): void {
    const allowed = Math.min(Math.max(length, leastLengths[0]), both - leastLengths[1]);
    if (allowed > 0 && allowed !== lengths[0])
      wish({ own: resize(useScreen.getState().arrangement, divider, allowed / both) });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const [back, on] = direction === "row" ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"];
    const moves: Partial<Record<string, number>> = { [back]: -keyStep, [on]: keyStep, Home: -1, End: 1 };
    const move = moves[event.key];
    if (move === undefined) return;
    event.preventDefault();
    moveTo(lengths[0] + move * both);
  }

  return (
    <div
      className="separator"
      role="separator"
      tabIndex={0}
      aria-label={`Resize ${between.map((id) => viewNamed(id)!.title).join(" and ")}`}
      aria-orientation={direction === "row" ? "vertical" : "horizontal"}
      aria-valuenow={Math.round((100 * lengths[0]) / both)}
      style={box}
      onKeyDown={onKeyDown}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        grip.current = { at: along(event), length: lengths[0] };
      }}
      onPointerMove={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId))
          moveTo(grip.current.length + along(event) - grip.current.at);
      }}
    />
  );
}
