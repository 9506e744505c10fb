import { Check, FolderOpen, Link, Pencil } from "lucide-react";
import type { ReactElement } from "react";
import { commands } from "../frame/catalogue.ts";
import { showDialog } from "../state/index.ts";
import { attempt, Button, Dialog, IconButton } from "../ui/index.ts";
import { catalogue } from "./catalogue.ts";
import { linkTo } from "./links.ts";
import { copyLink, read, write } from "./open.ts";
import { isCompleted, start } from "./session.ts";
import "./lessons.css";

const lessons = [...catalogue.values()].map(read).flatMap((reading) => ("lesson" in reading ? reading.lesson : []));

export default function LessonsDialog(): ReactElement {
  return (
    <Dialog
      title="Lessons"
      description="Each takes a few minutes: you predict, and the live studio checks. Your own models stay as they are."
      onClose={() => showDialog()}
      footer={
        <>
          <Button icon={FolderOpen} onClick={() => void attempt(commands.openFile.run)}>
            Open a lesson file…
          </Button>
          <Button icon={Pencil} onClick={() => write()}>
            Write a lesson
          </Button>
        </>
      }
    >
      <ol className="lesson-list">
        {lessons.map((lesson, i) => (
          <li key={lesson.title}>
            <button type="button" className="lesson-entry" onClick={() => start(lesson)}>
              {isCompleted(linkTo(lesson.source)) ? (
                <span className="lesson-number completed" role="img" aria-label="Completed">
                  <Check aria-hidden />
                </span>
              ) : (
                <span className="lesson-number" aria-hidden>
                  {i + 1}
                </span>
              )}
              <strong>{lesson.title}</strong>
              <small className="muted">{lesson.summary}</small>
            </button>
            <IconButton
              icon={Link}
              label={`Copy the link to ${lesson.title}`}
              onClick={() => void attempt(() => copyLink(lesson))}
            />
          </li>
        ))}
      </ol>
    </Dialog>
  );
}
