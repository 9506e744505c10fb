import { Copy, Download, FolderOpen, Pencil, Plus, Trash2, Undo2, Upload } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import { create } from "zustand";
import { commands } from "../frame/catalogue.ts";
import { showDialog } from "../state/index.ts";
import { attempt, Button, counted, Dialog, IconButton, TextInput } from "../ui/index.ts";
import { discard, duplicate, openKept, rename, useCurrent } from "./current.ts";
import { list, useLibrary } from "./library.ts";
import { checkPersistence, notPersistent, usePersistent } from "./persistence.ts";
import { problems } from "./safety.ts";
import { nameOf, type Kept } from "./stored.ts";
import "./keeping.css";

interface Deleted {
  readonly model: Kept;
  readonly restore: () => void;
}

/** A deleted model keeps its row, with an Undo button, for as long as the page is open. */
const useDeleted = create<readonly Deleted[]>(() => []);

/** More models than this get a search box. */
const few = 8;

export default function OpenDialog(): ReactElement {
  const { version, problem } = useLibrary();
  const deleted = useDeleted();
  const [models, setModels] = useState<readonly Kept[]>();
  const [search, setSearch] = useState("");
  useEffect(() => {
    let wanted = true;
    void list().then((found) => wanted && setModels(found));
    return () => void (wanted = false);
  }, [version]);

  const gone = new Map(deleted.map((each) => [each.model.id, each]));
  const all = [...(models ?? []).filter(({ id }) => !gone.has(id)), ...deleted.map(({ model }) => model)];
  const rows = all
    .filter((model) => nameOf(model).toLowerCase().includes(search.toLowerCase()))
    .sort((a, b) => b.updated - a.updated);
  return (
    <Dialog
      title="Your models"
      description="Each model that you change is kept in this browser as you type."
      onClose={() => showDialog()}
      footer={
        <>
          <span className="muted kept-hint">Or drop a file on the page.</span>
          <Button icon={Plus} onClick={() => void attempt(commands.newModel.run)}>
            New model
          </Button>
          <Button variant="primary" icon={FolderOpen} onClick={() => void attempt(commands.openFile.run)}>
            Open a file…
          </Button>
        </>
      }
    >
      {problem && <p className="notice warning">{problems[problem]}</p>}
      {all.length > few && (
        <input
          className="input kept-search"
          type="search"
          aria-label="Search your models"
          placeholder="Search"
          onChange={(event) => setSearch(event.target.value)}
        />
      )}
      {models && rows.length === 0 && (
        <p className="kept-none muted">
          {search ? "No model has that name." : "Nothing yet. Change an example, or start a new model."}
        </p>
      )}
      <ul className="kept">
        {rows.map((model) => (
          <li key={model.id}>
            {gone.has(model.id) ? <DeletedRow deleted={gone.get(model.id)!} /> : <Row model={model} />}
          </li>
        ))}
      </ul>
      <Backup />
    </Dialog>
  );
}

/** Says how safe the list is, and offers a copy of it. */
function Backup(): ReactElement {
  const persistent = usePersistent();
  useEffect(checkPersistence, []);
  return (
    <section className="kept-backup" aria-label="Backup">
      <p className="muted">
        {persistent === true && "This browser has agreed to keep your work until you clear its data."}
        {persistent === false && notPersistent} One file can hold all your models, lesson drafts and progress.
      </p>
      <Button icon={Download} onClick={() => void attempt(async () => (await import("./backup.ts")).exportAll())}>
        Export all
      </Button>
      <Button icon={Upload} onClick={() => void attempt(commands.openFile.run)}>
        Import…
      </Button>
    </section>
  );
}

function Row({ model }: { model: Kept }): ReactElement {
  const current = useCurrent((state) => state.id === model.id);
  const [renaming, setRenaming] = useState(false);
  const name = nameOf(model);
  const facts = [
    model.forked && "Version from a second tab",
    model.imported && "Imported version",
    new Date(model.updated).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }),
    counted(model.text.trimEnd().split("\n").length, "line"),
    model.title && model.file,
    current && "open now",
  ];

  async function open(): Promise<void> {
    if (!current && !(await openKept(model.id))) throw new Error("That model was deleted in another tab.");
    showDialog();
  }

  async function remove(): Promise<void> {
    const restore = await discard(model.id);
    useDeleted.setState((all) => [...all, { model, restore }], true);
  }

  return (
    <>
      {renaming ? (
        <TextInput
          autoFocus
          aria-label="New name"
          value={name}
          onFocus={(event) => event.target.select()}
          onCommit={(title) => title.trim() && void attempt(() => rename(model.id, title.trim()))}
          onBlur={() => setRenaming(false)}
          onKeyDown={(event) => {
            if (event.key !== "Enter" && event.key !== "Escape") return;
            event.preventDefault();
            setRenaming(false);
          }}
        />
      ) : (
        <button type="button" className="kept-name" aria-current={current} onClick={() => void attempt(open)}>
          <strong>{name}</strong>
          <small className="muted">{facts.filter(Boolean).join(" · ")}</small>
        </button>
      )}
      <IconButton icon={Pencil} label={`Rename ${name}`} onClick={() => setRenaming(true)} />
      <IconButton icon={Copy} label={`Duplicate ${name}`} onClick={() => duplicate(model)} />
      <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => void attempt(remove)} />
    </>
  );
}

function DeletedRow({ deleted }: { deleted: Deleted }): ReactElement {
  const name = nameOf(deleted.model);
  function restore(): void {
    deleted.restore();
    useDeleted.setState((all) => all.filter((each) => each !== deleted), true);
  }
  return (
    <>
      <span className="kept-name muted">
        <s>{name}</s>
        <small>Deleted. You can undo this until you leave the page.</small>
      </span>
      <Button icon={Undo2} aria-label={`Undo deleting ${name}`} onClick={restore}>
        Undo
      </Button>
    </>
  );
}
