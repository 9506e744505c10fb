import { Check, Lightbulb, X } from "lucide-react";
import { useState, type ReactElement } from "react";
import { parseNumber } from "../../language/index.ts";
import { Button, messageOf } from "../ui/index.ts";
import { readable } from "./formulas.ts";
import type { Choice, Prediction, Step, Task } from "./lesson.ts";
import type { Progress } from "./progress.ts";
import { predict } from "./session.ts";
import { Words } from "./Words.tsx";

function Choices({ choices, progress }: { choices: readonly Choice[]; progress: Progress }): ReactElement {
  const { guess, verdict, opening } = progress;
  return (
    <div className="lesson-answers" role="group" aria-label="Your prediction">
      {choices.map(({ text }, i) => {
        const mark = verdict?.actual === i ? "right" : verdict && guess === i ? "wrong" : undefined;
        return (
          <Button
            key={i}
            className={mark}
            icon={mark && { right: Check, wrong: X }[mark]}
            aria-pressed={guess === i}
            aria-disabled={guess !== undefined}
            onClick={() => guess === undefined && predict(i)}
          >
            <span>
              <Words prose={text} seen={opening} />
            </span>
          </Button>
        );
      })}
    </div>
  );
}

function NumberAnswer({ guess }: Progress): ReactElement {
  const [typed, setTyped] = useState("");
  const [problem, setProblem] = useState<string>();
  function submit(): void {
    try {
      if (guess === undefined) predict(parseNumber(typed));
      setProblem(undefined);
    } catch (error) {
      setProblem(messageOf(error));
    }
  }
  return (
    <div className="lesson-answers">
      <input
        className="input numeric"
        aria-label="Your prediction"
        aria-invalid={problem !== undefined}
        placeholder="A number"
        autoComplete="off"
        readOnly={guess !== undefined}
        value={guess === undefined ? typed : typed || readable(guess)}
        onChange={(event) => setTyped(event.target.value)}
        onKeyDown={(event) => event.key === "Enter" && submit()}
      />
      <Button aria-disabled={guess !== undefined} onClick={submit}>
        Check
      </Button>
      {problem && (
        <span className="lesson-problem" role="alert">
          {problem}
        </span>
      )}
    </div>
  );
}

function Hint({ task: { hint }, progress }: { task: Task; progress: Progress }): ReactElement | undefined {
  const [isShown, setShown] = useState(false);
  if (progress.closing) return undefined;
  return (
    <div className="lesson-answers muted">
      {hint && (
        <Button icon={Lightbulb} aria-expanded={isShown} onClick={() => setShown(!isShown)}>
          Hint
        </Button>
      )}
      <span>{hint && isShown ? <Words prose={hint} seen={progress.opening} /> : "This is checked as you work."}</span>
    </div>
  );
}

function verdictOf(exercise: Prediction | Task, { verdict }: Progress): string {
  if (exercise.kind === "task" || !verdict) return "Done.";
  if ("choices" in exercise) return verdict.isRight ? "Right." : "The run says otherwise.";
  const actual = Math.abs(verdict.actual) < exercise.within.amount * 1e-6 ? 0 : verdict.actual;
  const shown = readable(exercise.within.isRelative ? verdict.actual : actual);
  return verdict.isRight ? `Right: ${shown}.` : `The run says otherwise: ${shown}.`;
}

function bringIntoSight(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
}

/** A step's question or task, the means to answer it, and what the run made of the answer. */
export function Exercise({ step, progress }: { step: Step; progress: Progress }): ReactElement | undefined {
  const { exercise, explain } = step;
  const { opening, guess, closing, verdict } = progress;
  if (!exercise) return undefined;
  return (
    <div className="lesson-exercise">
      <p>
        <span className="lesson-kind">{exercise.kind === "task" ? "Try it" : "Predict"}</span>{" "}
        <Words prose={exercise.question} seen={opening} />
      </p>
      {exercise.kind === "task" && <Hint task={exercise} progress={progress} />}
      {"choices" in exercise && <Choices choices={exercise.choices} progress={progress} />}
      {"answer" in exercise && <NumberAnswer guess={guess} />}
      <div role="status">
        {closing && (
          <p
            ref={bringIntoSight}
            className={verdict?.isRight === false ? "lesson-verdict wrong" : "lesson-verdict right"}
          >
            <strong>{verdictOf(exercise, progress)}</strong> {explain && <Words prose={explain} seen={closing} />}
          </p>
        )}
        {!closing && guess !== undefined && <p className="muted">Waiting for the run…</p>}
      </div>
    </div>
  );
}
