import { Download, Link, Play, Plus, Trash2 } from "lucide-react";
import { useDeferredValue, useMemo, useRef, type ReactElement } from "react";
import { showDialog } from "../state/index.ts";
import { attempt, Button, counted, Dialog, IconButton, Select, toast } from "../ui/index.ts";
import { addDraft, deleteDraft, isStored, listDrafts, titleOf, type LessonDraft } from "./drafts.ts";
import type { Fault } from "./fields.ts";
import { copyLink, read, save, typeDraft, useWriting, write, writeNew } from "./open.ts";
import { start } from "./session.ts";
import "./lessons.css";

function discard(draft: LessonDraft): void {
  deleteDraft(draft);
  write();
  function undo(): void {
    addDraft(draft.source);
    write(draft.source);
  }
  toast(`Deleted the draft "${titleOf(draft.source)}".`, { action: { label: "Undo", run: undo } });
}

/** Chooses among the user's drafts. */
function Drafts(): ReactElement {
  const { source, draft } = useWriting();
  const drafts = listDrafts();
  const options = [
    ...drafts.map((each, i) => ({ value: each.id, label: `${i + 1}. ${titleOf(each.source)}` })),
    ...(draft ? [] : [{ value: "", label: `${titleOf(source)} (kept once you change it)` }]),
  ];
  function choose(id: string): void {
    const chosen = drafts.find((each) => each.id === id);
    if (chosen) useWriting.setState({ source: chosen.source, draft: chosen });
  }
  return (
    <div className="lesson-drafts">
      <Select label="Draft" options={options} value={draft?.id ?? ""} onChange={choose} />
      <IconButton icon={Plus} label="New draft" onClick={writeNew} />
      <IconButton icon={Trash2} label="Delete this draft" disabled={!draft} onClick={() => draft && discard(draft)} />
    </div>
  );
}

export default function WriteDialog(): ReactElement {
  const { source, draft } = useWriting();
  const settled = useDeferredValue(source);
  const reading = useMemo(() => read(settled), [settled]);
  const lesson = "lesson" in reading && settled === source ? reading.lesson : undefined;
  const editor = useRef<HTMLTextAreaElement>(null);

  function reveal({ line }: Fault): void {
    const box = editor.current;
    if (!box) return;
    const lines = box.value.split("\n");
    const from = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
    box.focus();
    box.setSelectionRange(from, from + (lines[line - 1]?.length ?? 0));
    box.scrollTop = (box.scrollHeight * (line - 1)) / lines.length - box.clientHeight / 2;
  }

  return (
    <Dialog
      wide
      title="Write a lesson"
      description="A lesson is a text file. Change this one, try it, and share it as a link or a file."
      onClose={() => showDialog()}
      footer={
        <>
          <Button icon={Download} onClick={() => save(source, lesson?.title)}>
            Save file
          </Button>
          <Button icon={Link} disabled={!lesson} onClick={() => lesson && void attempt(() => copyLink(lesson))}>
            Copy link
          </Button>
          <Button variant="primary" icon={Play} disabled={!lesson} onClick={() => lesson && start(lesson)}>
            Try it
          </Button>
        </>
      }
    >
      <Drafts />
      <textarea
        ref={editor}
        className="input lesson-source"
        aria-label="The lesson's text"
        spellCheck={false}
        wrap="off"
        value={source}
        onChange={(event) => typeDraft(event.target.value)}
      />
      <div className="lesson-faults" role="status">
        {draft && !isStored(draft) && (
          <p className="lesson-problem">This browser cannot keep the draft. Save the file before you leave.</p>
        )}
        {"lesson" in reading ? (
          <p className="muted">{counted(reading.lesson.steps.length, "step")}, and no errors.</p>
        ) : (
          reading.faults.map((fault, i) => (
            <button key={i} type="button" onClick={() => reveal(fault)}>
              <strong>Line {fault.line}:</strong> {fault.message}
            </button>
          ))
        )}
      </div>
    </Dialog>
  );
}
