import { PenLine, RotateCcw } from "lucide-react";
import { useMemo, useRef, useState, type CSSProperties, type KeyboardEvent, type ReactElement } from "react";
import { setValue } from "../../language/edits/values.ts";
import { parseNumber } from "../../language/index.ts";
import { applyEdits, setSlider, setSliders, useDocument } from "../state/index.ts";
import {
  attempt,
  controlHeight,
  Empty,
  formatNumber,
  IconButton,
  Panel,
  remSize,
  TextInput,
  useSize,
} from "../ui/index.ts";
import { adjustable, slidersOf, snapped, stepOf, type SliderSpec } from "./ranges.ts";
import "./controls.css";

/** Past this many, a search box finds the others. */
const mostShown = 30;
/** Characters after which a name wraps, to leave its slider some length. */
const widestName = 14;

/** Makes the sliders' values the text's own, as one undo entry. */
function writeIntoText(): void {
  const group = {};
  for (const [name, value] of Object.entries(useDocument.getState().sliders)) {
    applyEdits(setValue(useDocument.getState().text, name, value), { group });
    setSlider(name, undefined);
  }
}

export default function Sliders(): ReactElement {
  const model = useDocument((state) => state.model);
  const set = useDocument((state) => state.sliders);
  const broken = useDocument((state) => state.broken);
  const [search, setSearch] = useState("");
  const all = useMemo(() => (model ? adjustable(model, set) : []), [model, set]);
  const many = all.length > mostShown;
  const found = many ? all.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase())) : all;
  const shown = model ? slidersOf(model, set, found.slice(0, mostShown)) : [];
  const still = Object.keys(set).length === 0;
  if (!model) return <Empty>The sliders appear once the text has no errors.</Empty>;
  if (all.length === 0) {
    return (
      <Empty>
        Each <code>param</code> gets a slider here, such as
        <br />
        <code>param gain = 1 in [0, 5]</code>
      </Empty>
    );
  }
  return (
    <Panel
      scrolls
      className="sliders"
      toolbar={
        <>
          <IconButton icon={RotateCcw} label="Reset the sliders" disabled={still} onClick={() => setSliders({})} />
          <IconButton
            icon={PenLine}
            label="Write the sliders into the text"
            disabled={still || broken}
            onClick={() => void attempt(writeIntoText)}
          />
        </>
      }
    >
      {many && (
        <input
          className="input"
          type="search"
          aria-label="Search the sliders"
          placeholder={`Search ${all.length} sliders`}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      )}
      {found.length > mostShown && <p className="muted">Search to find the other {found.length - mostShown}.</p>}
      <Columns sliders={shown} />
    </Panel>
  );
}

/** In rem, as controls.css has them: a short slider without its name, a letter of the name, and the gaps. */
const measures = { shortest: 11.25, letter: 0.5, across: 1.25, down: 0.375 };

/** Sliders as long as they can be: in one column, or in as many more as it takes to show them all. */
function Columns({ sliders }: { sliders: readonly SliderSpec[] }): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(box);
  const { shortest, letter, across, down } = measures;
  const nameWidth = Math.min(widestName, Math.max(0, ...sliders.map(({ name }) => name.length)));
  const rows = Math.max(1, Math.floor((height / remSize() + down) / (controlHeight() + down)));
  const most = Math.floor((width / remSize() + across) / (shortest + letter * nameWidth + across));
  const columns = Math.max(1, Math.min(most, Math.ceil(sliders.length / rows)));
  return (
    <div ref={box} className="slider-columns" style={{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }}>
      {sliders.map((spec) => (
        <Slider key={spec.name} spec={spec} nameWidth={nameWidth} />
      ))}
    </div>
  );
}

const keySteps: Partial<Record<string, number>> = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 };

function Slider({ spec, nameWidth }: { spec: SliderSpec; nameWidth: number }): ReactElement {
  const { name, value, low, high, moved } = spec;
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
        step="any"
        value={value}
        style={{ "--share": share } as CSSProperties}
        onKeyDown={onKeyDown}
        onChange={(event) => setSlider(name, snapped(spec, event.target.valueAsNumber))}
      />
      <TextInput
        className="numeric"
        aria-label={`Value of ${name}`}
        value={formatNumber(value)}
        onCommit={(typed) => void attempt(() => setSlider(name, typed.trim() ? parseNumber(typed) : undefined))}
      />
    </div>
  );
}
