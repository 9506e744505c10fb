import { Check, FolderOpen, Link, Pencil } from "lucide-react";
import type { ReactElement } from "react";
import { commands } from "../frame/catalogue.ts";
import { showDialog } from "../state/index.ts";
import { attempt, Button, Dialog, IconButton } from "../ui/index.ts";
import { catalogue } from "./catalogue.ts";
import { keyOf, readCourse } from "./courses.ts";
import type { Lesson } from "./lesson.ts";
import { linkTo } from "./links.ts";
import { copyLink, read, write } from "./open.ts";
import { start } from "./session.ts";
import "./lessons.css";

const lessons = [...catalogue.values()].map(read).flatMap((reading) => ("lesson" in reading ? reading.lesson : []));

function Entry({ lesson, number }: { lesson: Lesson; number: number }): ReactElement {
  const { index, completed } = readCourse(keyOf(linkTo(lesson.source)));
  const { title, summary, steps } = lesson;
  return (
    <button type="button" className="lesson-entry" onClick={() => start(lesson)}>
      {completed ? (
        <span className="lesson-number completed" role="img" aria-label="Completed">
          <Check aria-hidden />
        </span>
      ) : (
        <span className="lesson-number" aria-hidden>
          {number}
        </span>
      )}
      <strong>{title}</strong>
      <small className="muted">
        {summary} {index > 0 && index < steps.length && <b>{`You are at step ${index + 1} of ${steps.length}.`}</b>}
      </small>
    </button>
  );
}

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
            <Entry lesson={lesson} number={i + 1} />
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
