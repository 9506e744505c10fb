import { FolderOpen } from "lucide-react";
import { useState, type ReactElement } from "react";
import { showDialog } from "../state/index.ts";
import { attempt, Button, Dialog, Select } from "../ui/index.ts";
import { chooseFiles } from "./choose.ts";
import { answer, useQuestion } from "./spaceex.ts";

export default function SpaceExDialog(): ReactElement {
  const { system, drafts, faults } = useQuestion()!;
  const [edited, setConfig] = useState({ drafts, config: drafts[0] });
  // Another file may be dropped while the dialog is open.
  const config = edited.drafts === drafts ? edited.config : drafts[0];
  function change(changes: Partial<typeof config> | undefined): void {
    setConfig({ drafts, config: { ...config, ...changes } });
  }
  return (
    <Dialog
      title={`How does ${system.name} start?`}
      description="SpaceEx keeps the initial state and the time horizon in a .cfg file. Choose or drop that file, or fill them in here."
      onClose={() => showDialog()}
      footer={
        <>
          <Button icon={FolderOpen} onClick={chooseFiles}>
            Choose the .cfg file…
          </Button>
          <Button variant="primary" onClick={() => void attempt(() => answer(system, config))}>
            Import
          </Button>
        </>
      }
    >
      <div className="form">
        <Select
          label="System"
          value={config.system}
          options={drafts.map((draft) => draft.system)}
          onChange={(name) => change(drafts.find((draft) => draft.system === name))}
        />
        <label className="field">
          <span>Initial state</span>
          <textarea
            className="input"
            rows={4}
            spellCheck={false}
            value={config.initially}
            onChange={(event) => change({ initially: event.target.value })}
          />
        </label>
        <label className="field">
          <span>Time horizon</span>
          <input
            className="input"
            value={config.horizon}
            onChange={(event) => change({ horizon: event.target.value })}
          />
        </label>
        {faults.slice(0, 20).map((fault, index) => (
          <p key={index} className="notice warning" role="alert">
            {fault}
          </p>
        ))}
      </div>
    </Dialog>
  );
}
