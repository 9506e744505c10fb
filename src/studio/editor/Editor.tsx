import { Ellipsis } from "lucide-react";
import { useEffect, useRef, type ReactElement } from "react";
import { useDocument } from "../state/index.ts";
import { IconButton, Menu, Panel, type MenuItem } from "../ui/index.ts";
import { createEditor, type TextEditor } from "./create.ts";
import "./editor.css";
import { ProblemList } from "./ProblemList.tsx";

const platform = /Mac|iPhone|iPad/.test(navigator.userAgent)
  ? "mac"
  : /Linux/.test(navigator.userAgent)
    ? "linux"
    : "windows";
const mod = platform === "mac" ? "⌘" : "Ctrl+";

const commands = [
  { label: "Suggest", command: "editor.action.triggerSuggest", hint: "Ctrl+Space" },
  { label: "Explain", command: "editor.action.showHover" },
  { label: "Go to definition", command: "editor.action.revealDefinition", hint: "F12" },
  { label: "Rename", command: "editor.action.rename", hint: "F2" },
  { label: "Quick fix", command: "editor.action.quickFix", hint: `${mod}.` },
  { label: "Comment out", command: "editor.action.commentLine", hint: `${mod}/` },
  { label: "Find and replace", command: "editor.action.startFindReplaceAction", hint: `${mod}F` },
  {
    label: "Format",
    command: "editor.action.formatDocument",
    hint: platform === "linux" ? "Ctrl+Shift+I" : "Shift+Alt+F",
  },
];

export default function Editor(): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const editor = useRef<TextEditor>(undefined);
  const broken = useDocument((state) => state.broken);
  useEffect(() => {
    const created = element.current ? createEditor(element.current) : undefined;
    editor.current = created;
    return () => created?.dispose();
  }, []);

  const items = commands.map(({ label, command, hint }): MenuItem => ({
    label,
    hint,
    disabled: broken && label === "Format",
    // The menu gives the focus back to its button as it closes, and the command needs it after that.
    run: () => setTimeout(() => editor.current?.run(command), 50),
  }));
  return (
    <Panel
      className="text-editor"
      toolbar={<Menu trigger={<IconButton icon={Ellipsis} label="Text commands" />} items={items} />}
    >
      {/* Monaco gives its colours to this class, and puts its menus here. */}
      <div className="text-editor-view monaco-component" ref={element} />
      <ProblemList />
    </Panel>
  );
}
