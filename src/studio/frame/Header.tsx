import { Download, Link, Menu as Lines, Moon, Sun, X } from "lucide-react";
import type { ReactElement } from "react";
import { nameOf, retitle, titleIn, useCurrent, useLibrary } from "../keeping/index.ts";
import { applyEdits, showDialog, useDocument, useRun, useTheme, useView } from "../state/index.ts";
import { Button, IconButton, Menu, TextInput } from "../ui/index.ts";
import { ViewsMenu } from "./ArrangeMenus.tsx";
import { commands } from "./catalogue.ts";
import { buttonProps, menuItem } from "./commands.ts";
import { panels } from "./panels.ts";
import { useUnveiled } from "./presenting.ts";
import "./header.css";

const dialogs = panels
  .filter(({ area }) => area === "header")
  .map(({ id, title }) => ({ label: title, run: () => showDialog(id) }));

function Brand(): ReactElement {
  return (
    <h1 className="brand">
      <img src="./icon.svg" alt="" />
      <span>Phasor</span>
    </h1>
  );
}

/** The model's name, which is the `model "..."` line of its text, and whether it is safe. */
function Title(): ReactElement {
  const title = useDocument((state) => titleIn(state.parsed));
  const draft = useCurrent((state) => state.draft);
  const failing = useLibrary((state) => state.problem !== undefined && state.unsaved > 0);
  const saving = useLibrary((state) => state.unsaved > 0);
  const name = nameOf({ title, file: draft?.model.file });
  return (
    <div className="header-title">
      <title>{`${name} · Phasor Studio`}</title>
      <TextInput
        aria-label="Model name"
        title="Rename the model"
        value={title ?? ""}
        placeholder={name}
        onCommit={(typed) => applyEdits([retitle(useDocument.getState().parsed, typed)])}
      />
      {draft && (
        <span className={failing ? "unsaved" : "muted"} data-saving={saving}>
          {failing ? "Not saved" : "Saved in this browser"}
        </span>
      )}
    </div>
  );
}

function PresentingHeader(): ReactElement {
  const modelShown = useUnveiled((areas) => areas.includes("text"));
  return (
    <header className="header presenting">
      <Brand />
      {dialogs.map(({ label, run }) => (
        <Button key={label} variant="quiet" className="roomy" onClick={run}>
          {label}
        </Button>
      ))}
      <Title />
      <ViewsMenu />
      <Button
        variant="quiet"
        className="roomy"
        aria-pressed={modelShown}
        title="Key: T"
        onClick={commands.showModel.run}
      >
        Text
      </Button>
      <IconButton {...buttonProps(commands.help)} />
      <IconButton {...buttonProps({ ...commands.present, icon: X, label: "Stop presenting" })} />
    </header>
  );
}

export function Header(): ReactElement {
  const presenting = useView((state) => state.presenting);
  const canUndo = useDocument((state) => state.canUndo);
  const canRedo = useDocument((state) => state.canRedo);
  const dark = useTheme() === "dark";
  // The menus' items depend on it.
  useRun((state) => state.trace !== undefined);
  if (presenting) return <PresentingHeader />;
  const theme = { ...commands.theme, icon: dark ? Sun : Moon, label: dark ? "Light theme" : "Dark theme" };
  return (
    <header className="header">
      <Menu
        align="start"
        trigger={<IconButton className="cramped" icon={Lines} label="Menu" />}
        items={[
          ...dialogs,
          { label: commands.newModel.label, run: commands.newModel.run },
          "separator",
          ...[commands.redo, commands.present, theme, commands.help].map((each) => ({
            ...menuItem(each),
            hint: undefined,
          })),
        ]}
      />
      <Brand />
      {[...dialogs, { label: "New", run: commands.newModel.run }].map(({ label, run }) => (
        <Button key={label} variant="quiet" className="roomy" onClick={run}>
          {label}
        </Button>
      ))}
      <Title />
      <IconButton {...buttonProps(commands.undo)} disabled={!canUndo} />
      <IconButton {...buttonProps(commands.redo)} disabled={!canRedo} className="roomy" />
      <span className="header-rule roomy" />
      <ViewsMenu />
      <IconButton {...buttonProps(commands.present)} className="roomy" />
      <IconButton {...buttonProps(theme)} className="roomy" />
      <IconButton {...buttonProps(commands.help)} className="roomy" />
      <Menu
        trigger={
          <Button icon={Download} title="Export" className="header-action">
            <span>Export</span>
          </Button>
        }
        items={[
          { heading: "Model" },
          menuItem(commands.save),
          menuItem(commands.exportSpaceEx),
          { heading: "Results" },
          menuItem(commands.exportTrace),
          menuItem(commands.exportEvents),
          menuItem(commands.exportVideo),
          "separator",
          { heading: "For a picture, use the download button on its panel." },
        ]}
      />
      <Button variant="primary" icon={Link} title="Share" className="header-action" onClick={commands.share.run}>
        <span>Share</span>
      </Button>
    </header>
  );
}
