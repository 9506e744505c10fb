import { Ellipsis } from "lucide-react";
import type { ReactElement, RefObject } from "react";
import { useShallow } from "zustand/shallow";
import { buttonProps, menuItem, type Command } from "../frame/commands.ts";
import { useDocument } from "../state/index.ts";
import { Button, ExportMenu, IconButton, Menu, type MenuItem } from "../ui/index.ts";
import { commands } from "./interact/commands.ts";
import { focusCanvas } from "./interact/viewport.ts";
import { currentScene, useDiagram } from "./store.ts";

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

/** A closing menu gives the focus back to its button, so its command waits for that and then takes it to the canvas. */
function afterMenu(command: Command): Command {
  async function run(): Promise<void> {
    await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume, 20)));
    focusCanvas();
    await command.run();
  }
  return { ...command, run };
}

export function Toolbar({ world }: { world: RefObject<SVGGElement | null> }): ReactElement {
  const { scene, chart, gathering } = useDiagram(
    useShallow((state) => ({
      scene: state.scene,
      chart: state.chart,
      gathering: state.gathering,
      selection: state.selection,
    })),
  );
  useDocument((state) => state.broken);
  const items = (...chosen: Command[]): MenuItem[] => chosen.map((each) => menuItem(afterMenu(each)));
  const folds = scene?.framed ? items(commands.collapseAll, commands.openAll) : [];
  const more: MenuItem[] = [
    ...items(commands.addEdge, commands.addAutomaton, commands.values),
    "separator",
    ...items(commands.copy, commands.paste, commands.duplicate, commands.selectAll),
    { ...menuItem(commands.gather), checked: gathering },
    ...(folds.length > 0 ? ["separator" as const, ...folds] : []),
  ];

  const what = chart ? "frequency-automaton" : "diagram";
  const disabled = !scene || scene.bounds.width === 0;
  const exports = (["svg", "png", "tex"] as const).map((format) => ({
    label: format === "tex" ? "TikZ for LaTeX" : `${format.toUpperCase()} image`,
    hint: `.${format}`,
    disabled,
    async run() {
      const { saveImage, saveTikz } = await import("./export.ts");
      if (format === "tex") saveTikz(currentScene(), what);
      else await saveImage(world.current!, currentScene(), what, format);
    },
  }));
  return (
    <>
      {!chart && <CommandButton command={commands.addLocation} text="Location" />}
      {!chart && <CommandButton command={commands.arrange} />}
      <span className="diagram-zoom">
        <CommandButton command={commands.zoomOut} />
        <CommandButton command={commands.zoomIn} />
      </span>
      <CommandButton command={commands.fit} />
      {(!chart || scene?.framed) && (
        <Menu trigger={<IconButton icon={Ellipsis} label="More for the diagram" />} items={chart ? folds : more} />
      )}
      <ExportMenu what={chart ? "the frequency automaton" : "the diagram"} items={exports} />
    </>
  );
}
