import { useMemo, type ReactElement } from "react";
import { FigureMenu, type FigureSource } from "../figures/index.ts";
import { buttonProps, type Command } from "../frame/commands.ts";
import { Picker, type PickerOption } from "../plots/common/Picker.tsx";
import type { Choice } from "../state/index.ts";
import { Button, IconButton } from "../ui/index.ts";
import { videoItem } from "../video/subject.ts";
import { showInstance, shownInstances } from "./instances.ts";
import type { ViewCommands } from "./interact/looking.ts";
import type { ChartWriter, Graph } from "./graph/index.ts";

export function CommandButton({ command, text }: { command: Command; text?: string }): ReactElement {
  const { label, ...props } = buttonProps(command);
  const disabled = command.available?.() === false;
  if (!text) return <IconButton label={label} {...props} disabled={disabled} />;
  return (
    <Button variant="quiet" aria-label={label} {...props} disabled={disabled}>
      {text}
    </Button>
  );
}

/** Chooses by name among the instances that are drawn as one automaton. */
function InstancePicker({ graph: { model, groups } }: { graph: Graph }): ReactElement | null {
  const sets = groups.filter(({ instances }) => instances.length > 1);
  const optionOf = (index: number): PickerOption => ({ key: String(index), label: model.automata[index].name });
  if (sets.length === 0) return null;
  return (
    <Picker
      label="Instance to show"
      options={() => sets.flatMap(({ instances }) => instances.map(optionOf))}
      chosen={sets.map(({ index }) => optionOf(index))}
      most={1}
      onChange={(keys) => (keys ? showInstance(model, Number(keys[0])) : shownInstances.set([]))}
    />
  );
}

interface ViewButtonsProps {
  readonly commands: ViewCommands;
  readonly graph: Graph | undefined;
  readonly formulas: Choice<boolean>;
}

/** The choice of instances, zoom and fit; and, where the panel has no room for the formulas, the way to see them all the same. */
export function ViewButtons({ commands, graph, formulas }: ViewButtonsProps): ReactElement {
  const isAsked = formulas.use();
  return (
    <>
      {graph && <InstancePicker graph={graph} />}
      {(isAsked || (graph && graph.detail.shows !== "all")) && (
        <Button
          variant="quiet"
          aria-pressed={isAsked}
          title="Some formulas are left out so that the rest can be read. Show them all, and pan."
          onClick={() => formulas.set(!isAsked)}
        >
          All formulas
        </Button>
      )}
      <span className="diagram-zoom">
        <CommandButton command={commands.zoomOut} />
        <CommandButton command={commands.zoomIn} />
      </span>
      <CommandButton command={commands.fit} />
    </>
  );
}

interface ExportProps {
  readonly what: string;
  readonly name: string;
  readonly chart?: ChartWriter;
  readonly graph: Graph | undefined;
}

export function DiagramExport({ what, name, chart, graph }: ExportProps): ReactElement {
  const source = useMemo((): { current: FigureSource } => {
    return { current: { figure: async (sheet) => (await import("./export.tsx")).wholeFigure(chart, sheet) } };
  }, [chart]);
  const disabled = !graph || graph.bounds.width === 0;
  const tikz = {
    label: "TikZ for LaTeX",
    hint: ".tex",
    disabled,
    run: async () => (await import("./export.tsx")).saveTikz(chart, name),
  };
  return (
    <FigureMenu {...{ what, name, source, disabled }} more={[tikz, videoItem(chart ? "translation" : "diagram")]} />
  );
}
