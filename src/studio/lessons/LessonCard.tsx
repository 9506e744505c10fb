import { ChevronLeft, ChevronsLeft, Download, Ellipsis, Link, Pencil, RotateCcw, X } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import { showDialog } from "../state/index.ts";
import { Button, counted, IconButton, Menu } from "../ui/index.ts";
import { catalogue } from "./catalogue.ts";
import { Exercise } from "./Exercise.tsx";
import type { Lesson } from "./lesson.ts";
import { copyLink, openSource, save, write } from "./open.ts";
import { goTo, leave, restart, score } from "./session.ts";
import { useLesson } from "./state.ts";
import { Words } from "./Words.tsx";
import "./lessons.css";

/** Page Up and Page Down are what a presenter's remote sends. */
function turnPage(event: KeyboardEvent): void {
  const by = event.key === "PageDown" ? 1 : event.key === "PageUp" ? -1 : 0;
  const isTaken = event.target instanceof Element && event.target.closest("input, textarea, select, dialog");
  if (by === 0 || isTaken || event.defaultPrevented || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  goTo(useLesson.getState().index + by);
}

function Ending({ lesson }: { lesson: Lesson }): ReactElement {
  const { exercises, settled, predictions, right } = score();
  const sources = [...catalogue.values()];
  const next = sources.includes(lesson.source) ? sources.at(sources.indexOf(lesson.source) + 1) : undefined;
  return (
    <div className="lesson-ending">
      <p role="status">
        <strong>
          {settled === exercises ? "Lesson complete." : `You skipped ${counted(exercises - settled, "exercise")}.`}
        </strong>{" "}
        {predictions > 0 && `The run bore out ${right} of your ${counted(predictions, "prediction")}. `}
        The model is yours to play with.
      </p>
      <Button onClick={() => showDialog("lessons")}>All lessons</Button>
      {next && (
        <Button variant="primary" onClick={() => openSource(next)}>
          Next lesson
        </Button>
      )}
    </div>
  );
}

/** The lesson's present step, beside or above the studio that it is about. */
export default function LessonCard(): ReactElement | undefined {
  const { lesson, link, index, progress, isKept } = useLesson();
  const [attempts, setAttempts] = useState(0);
  useEffect(() => {
    addEventListener("keydown", turnPage);
    return () => removeEventListener("keydown", turnPage);
  }, []);
  if (!lesson) return undefined;
  const { steps } = lesson;
  const step = steps.at(index);
  const isOpen = step?.exercise !== undefined && !progress[index].closing;

  function startAgain(what: "step" | "lesson"): void {
    setAttempts(attempts + 1);
    restart(what);
  }

  return (
    <div className="lesson">
      <div className="lesson-head">
        <h2>{lesson.title}</h2>
        <Menu
          trigger={<IconButton icon={Ellipsis} label="Lesson options" />}
          items={[
            { label: "Start this step again", icon: RotateCcw, disabled: !step, run: () => startAgain("step") },
            { label: "Start the lesson again", icon: ChevronsLeft, run: () => startAgain("lesson") },
            { label: "Copy the lesson's link", icon: Link, run: () => copyLink(lesson) },
            { label: "Save the lesson's file", icon: Download, run: () => save(lesson.source, lesson.title) },
            { label: "Edit the lesson", icon: Pencil, run: () => write(lesson.source) },
          ]}
        />
        <IconButton icon={X} label="Leave the lesson" onClick={leave} />
      </div>
      {step ? (
        <div className="lesson-body" key={`${link} ${index} ${attempts}`}>
          {step.say && (
            <p aria-live="polite">
              <Words prose={step.say} seen={progress[index].opening} />
              {!step.exercise && step.explain && (
                <>
                  {" "}
                  <Words prose={step.explain} seen={progress[index].opening} />
                </>
              )}
            </p>
          )}
          <Exercise step={step} progress={progress[index]} />
        </div>
      ) : (
        <Ending lesson={lesson} />
      )}
      {!isKept && <p className="lesson-problem">This browser cannot keep your progress, so a reload will lose it.</p>}
      <div className="lesson-foot">
        <span className="muted">{step ? `Step ${index + 1} of ${steps.length}` : "The end"}</span>
        <IconButton icon={ChevronLeft} label="Back" disabled={index === 0} onClick={() => goTo(index - 1)} />
        {step && (
          <Button className="lesson-next" variant={isOpen ? "plain" : "primary"} onClick={() => goTo(index + 1)}>
            {isOpen ? "Skip" : index + 1 < steps.length ? "Continue" : "Finish"}
          </Button>
        )}
      </div>
    </div>
  );
}
