import { PenLine, RotateCcw } from "lucide-react";
import { useMemo, useRef, useState, type ReactElement } from "react";
import { knownTo } from "../../engine/sweep/structure.ts";
import { keepValues } from "../../language/edits/values.ts";
import type { Model, Overrides } from "../../model/index.ts";
import { applyEdits, setSliders, useDocument } from "../state/index.ts";
import { attempt, controlHeight, Empty, IconButton, Panel, remSize, toast, useSize } from "../ui/index.ts";
import { ArraySliders } from "./ArraySliders.tsx";
import { adjustable, familiesOf, rowsOf, slidersOf, type Family } from "./ranges.ts";
import { Slider } from "./Slider.tsx";
import "./controls.css";

/** Past this many, a search box finds the others. */
const mostShown = 30;
/** Characters after which a name wraps, to leave its slider some length. */
const widestName = 14;

/** Makes the sliders' values the text's own, as one undo entry. Those that it has no place for stay on their sliders. */
function writeIntoText(): void {
  const { text, parsed, model, sliders, wanted } = useDocument.getState();
  if (!model) return;
  const { edits, refused } = keepValues({ text, syntax: parsed.syntax }, model, sliders);
  if (!applyEdits(edits)) return;
  const stays = ([name, value]: [string, number]): boolean => refused.has(name) || sliders[name] !== value;
  setSliders(Object.fromEntries(Object.entries(wanted).filter(stays)));
  const [first] = refused;
  if (!first) return;
  const which =
    refused.size > 1
      ? `${first[0]} and ${refused.size - 1} more stay on their sliders`
      : `${first[0]} stays on its slider`;
  toast(`${which}. ${first[1]}`, { kind: "error" });
}

export default function Sliders(): ReactElement {
  const model = useDocument((state) => state.model);
  const wanted = useDocument((state) => state.wanted);
  const broken = useDocument((state) => state.broken || state.rebuilding);
  const opened = useDocument((state) => state.opened);
  const [search, setSearch] = useState("");
  const set = model ? knownTo(model, wanted) : {};
  // Which names are set changes far less often than their values, and there may be thousands of others.
  const setNames = JSON.stringify(Object.keys(set).sort());
  const all = useMemo(() => {
    const named = Object.fromEntries((JSON.parse(setNames) as string[]).map((name) => [name, 0]));
    return model ? familiesOf(adjustable(model, named)) : [];
  }, [model, setNames]);
  const many = all.length > mostShown;
  const sought = search.toLowerCase().replace(/\[[^\]]*\]?/g, "[…]");
  const found = many ? all.filter(({ name }) => name.toLowerCase().includes(sought)) : all;
  const still = Object.keys(wanted).length === 0;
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
      <Columns key={opened} model={model} set={set} families={found.slice(0, mostShown)} />
    </Panel>
  );
}

/** In rem, as controls.css has them: a short slider without its name, a letter of the name, and the gaps. */
const measures = { shortest: 11.25, letter: 0.5, across: 1.25, down: 0.375 };

/** Sliders as long as they can be: in one column, or in as many more as it takes to show them all. */
function Columns({
  model,
  set,
  families,
}: {
  model: Model;
  set: Overrides;
  families: readonly Family[];
}): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(box);
  const { shortest, letter, across, down } = measures;
  const nameWidth = Math.min(
    widestName,
    Math.max(0, ...families.map(({ name, members }) => Math.max(name.length, members.at(-1)!.name.length))),
  );
  const rows = Math.max(1, Math.floor((height / remSize() + down) / (controlHeight() + down)));
  const most = Math.floor((width / remSize() + across) / (shortest + letter * nameWidth + across));
  const columns = Math.max(1, Math.min(most, Math.ceil(rowsOf(families) / rows)));
  const plain = families.flatMap(({ indexed, members }) => (indexed ? [] : members));
  const specs = new Map(slidersOf(model, set, plain).map((spec) => [spec.name, spec]));
  return (
    <div ref={box} className="slider-columns" style={{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }}>
      {families.map((family) => {
        const spec = specs.get(family.name);
        if (family.indexed) return <ArraySliders key={family.name} {...{ model, set, family, nameWidth }} />;
        return spec && <Slider key={family.name} spec={spec} nameWidth={nameWidth} />;
      })}
    </div>
  );
}
