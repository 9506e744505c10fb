import type { CSSProperties, KeyboardEvent, ReactElement } from "react";
import { parseNumber } from "../../language/index.ts";
import { setSlider, useDocument } from "../state/index.ts";
import { attempt, formatNumber, TextInput } from "../ui/index.ts";
import { snapped, stepOf, type SliderSpec } from "./ranges.ts";

const keySteps: Partial<Record<string, number>> = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 };

export function Slider({ spec, nameWidth }: { spec: SliderSpec; nameWidth: number }): ReactElement {
  const { name, value, low, high, moved, whole } = spec;
  const refused = useDocument(({ unbuilt, sliders }) => unbuilt !== undefined && moved && sliders[name] !== value);
  const share = Math.min(Math.max((value - low) / (high - low) || 0, 0), 1);
  function onKeyDown(event: KeyboardEvent): void {
    const steps = keySteps[event.key];
    if (!steps) return;
    event.preventDefault();
    setSlider(name, snapped(spec, value + steps * stepOf(spec) * (event.shiftKey ? 10 : 1)));
  }
  return (
    <div className="slider" data-moved={moved || undefined}>
      <code style={{ width: `calc(${nameWidth}ch + 1px)` }}>{name}</code>
      <input
        className="range"
        type="range"
        aria-label={name}
        title={`From ${formatNumber(low)} to ${formatNumber(high)}`}
        min={low}
        max={high}
        step={whole ? 1 : "any"}
        value={value}
        style={{ "--share": share } as CSSProperties}
        onKeyDown={onKeyDown}
        onChange={(event) => setSlider(name, snapped(spec, event.target.valueAsNumber))}
      />
      <TextInput
        className="numeric"
        aria-label={`Value of ${name}`}
        aria-invalid={refused}
        value={formatNumber(value)}
        onCommit={(typed) => void attempt(() => setSlider(name, typed.trim() ? parseNumber(typed) : undefined))}
      />
    </div>
  );
}
