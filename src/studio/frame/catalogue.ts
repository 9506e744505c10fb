import {
  CircleHelp,
  Dices,
  FileCode,
  Film,
  FolderOpen,
  Link,
  List,
  Plus,
  Presentation,
  Redo2,
  RotateCcw,
  Save,
  Square,
  SunMoon,
  Table,
  Undo2,
} from "lucide-react";
import { chooseFiles } from "../files/choose.ts";
import { saveModel } from "../files/save.ts";
import { openOwn } from "../keeping/index.ts";
import {
  chooseTheme,
  hasDraws,
  redo,
  showDialog,
  stop,
  undo,
  useDocument,
  useRun,
  useTheme,
  useView,
  type Area,
} from "../state/index.ts";
import type { Command } from "./commands.ts";
import { present } from "./presenting.ts";
import { enlargeView, nextView, resetArrangement, showView, toggleModel, viewOfArea } from "./views.ts";

const whole = (): boolean => !useView.getState().embed;
const traced = (): boolean => useRun.getState().trace !== undefined;

function enlarging(area: Area, what: string, key: string): Command {
  return { label: `Enlarge the ${what}`, shortcuts: [key], available: whole, run: () => enlargeView(viewOfArea(area)) };
}

/** What the header's buttons, the menus and the keys can do. Of commands on one key, the first available is run. */
export const commands = {
  newModel: {
    label: "New model",
    icon: Plus,
    run: () => {
      showDialog();
      openOwn({ text: "" });
      showView("diagram");
    },
  },
  openFile: {
    label: "Open a file…",
    icon: FolderOpen,
    shortcuts: ["Mod+O"],
    whileTyping: true,
    available: whole,
    run: chooseFiles,
  },
  save: { label: "Save the model as .ha", icon: Save, shortcuts: ["Mod+S"], whileTyping: true, run: saveModel },
  undo: {
    label: "Undo",
    icon: Undo2,
    shortcuts: ["Mod+Z"],
    available: () => useDocument.getState().canUndo,
    run: undo,
  },
  redo: {
    label: "Redo",
    icon: Redo2,
    shortcuts: ["Mod+Shift+Z", "Mod+Y"],
    available: () => useDocument.getState().canRedo,
    run: redo,
  },
  share: { label: "Share", icon: Link, run: () => showDialog("share") },
  drawAgain: {
    label: "Draw again",
    icon: Dices,
    shortcuts: ["D"],
    available: () => {
      const { model } = useDocument.getState();
      return model !== undefined && hasDraws(model);
    },
    run: async () => (await import("../controls/seed.ts")).reseed(),
  },
  exportTrace: {
    label: "Trace as CSV or JSON…",
    icon: Table,
    available: traced,
    run: () => showDialog("export-trace"),
  },
  exportEvents: {
    label: "Events as CSV or JSON…",
    icon: List,
    available: traced,
    run: () => showDialog("export-events"),
  },
  exportVideo: { label: "Video…", icon: Film, available: traced, run: () => showDialog("video") },
  exportSpaceEx: {
    label: "SpaceEx .xml and .cfg",
    icon: FileCode,
    run: async () => (await import("../files/spaceex.ts")).saveSpaceEx(),
  },
  theme: {
    label: "Switch between light and dark",
    icon: SunMoon,
    run: () => chooseTheme(useTheme.getState() === "dark" ? "light" : "dark"),
  },
  help: { label: "Help and keys", icon: CircleHelp, shortcuts: ["?"], available: whole, run: () => showDialog("help") },
  present: {
    label: "Present",
    icon: Presentation,
    shortcuts: ["P"],
    available: whole,
    run: () => present(!useView.getState().presenting),
  },
  showModel: {
    label: "Show the text and sliders while presenting",
    shortcuts: ["T"],
    available: () => useView.getState().presenting,
    run: toggleModel,
  },
  enlargeText: enlarging("text", "text", "1"),
  enlargeDiagram: enlarging("diagram", "diagram", "2"),
  enlargeCircle: enlarging("circle", "circle", "3"),
  enlargeViews: enlarging("views", "plots", "4"),
  enlargeScene: enlarging("scene", "scene", "5"),
  arrange: {
    label: "Arrange automatically",
    icon: RotateCcw,
    shortcuts: ["0"],
    available: whole,
    run: resetArrangement,
  },
  nextView: { label: "Next view", shortcuts: ["V"], available: whole, run: nextView },
  stop: {
    label: "Stop the run",
    icon: Square,
    shortcuts: ["Escape"],
    available: () => useRun.getState().phase === "running",
    run: stop,
  },
  back: {
    label: "Back to all panels, or stop presenting",
    shortcuts: ["Escape"],
    available: () => useView.getState().enlarged !== undefined || useView.getState().presenting,
    run: () => (useView.getState().enlarged ? useView.setState({ enlarged: undefined }) : present(false)),
  },
} satisfies Record<string, Command>;
