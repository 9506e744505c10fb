import { Ellipsis } from "lucide-react";
import type { ReactElement } from "react";
import { useShallow } from "zustand/shallow";
import { menuItem, type Command } from "../frame/commands.ts";
import { useDocument } from "../state/index.ts";
import { IconButton, Menu, type MenuItem } from "../ui/index.ts";
import { allFormulas } from "./choices.ts";
import { commands } from "./interact/commands.ts";
import { focusCanvas } from "./interact/viewport.ts";
import { useDiagram } from "./store.ts";
import { CommandButton, DiagramExport, ViewButtons } from "./ViewButtons.tsx";

/** A closing menu gives the focus back to its button, so its command waits for that and then takes it to the canvas. */
function afterMenu(command: Command): Command {
  async function run(): Promise<void> {
    await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume, 20)));
    focusCanvas();
    await command.run();
  }
  return { ...command, run };
}

export function Toolbar(): ReactElement {
  const { graph, gathering } = useDiagram(
    useShallow((state) => ({
      graph: state.graph,
      gathering: state.gathering,
      selection: state.selection,
    })),
  );
  useDocument((state) => state.broken);
  const items = (...chosen: Command[]): MenuItem[] => chosen.map((each) => menuItem(afterMenu(each)));
  const folds = graph?.framed ? items(commands.collapseAll, commands.openAll) : [];
  const more: MenuItem[] = [
    ...items(commands.addEdge, commands.addAutomaton, commands.rules, commands.values),
    "separator",
    ...items(commands.copy, commands.paste, commands.duplicate, commands.selectAll),
    { ...menuItem(commands.gather), checked: gathering },
    ...(folds.length > 0 ? ["separator" as const, ...folds] : []),
  ];
  return (
    <>
      <CommandButton command={commands.addLocation} text="Location" />
      <CommandButton command={commands.arrange} />
      <ViewButtons commands={commands} graph={graph} formulas={allFormulas.diagram} />
      <Menu trigger={<IconButton icon={Ellipsis} label="More for the diagram" />} items={more} />
      <DiagramExport what="the diagram" name="diagram" graph={graph} />
    </>
  );
}
