import { panels } from "../frame/panels.ts";
import {
  areas,
  openModel,
  readPreference,
  seek,
  showDialog,
  showPanel,
  useCursor,
  useDocument,
  useRun,
  useView,
  writePreference,
} from "../state/index.ts";
import { isTrue, judge } from "./judge.ts";
import type { Lesson, Setup } from "./lesson.ts";
import { linkTo } from "./links.ts";
import { useLesson, type Progress } from "./state.ts";

/** True while the lesson itself changes the studio, which is then neither the learner's work nor their leaving. */
let arranging = false;
/** The `opened` count of the last document that a lesson opened. */
let ownDocument = -1;

function arrange({ text, sliders, show, circle, plot, marks, time }: Setup): void {
  const now = useDocument.getState();
  const choices = {
    ...(circle !== undefined && { vec: [circle] }),
    ...(plot && { plot }),
    ...(marks && { steps: true }),
  };
  arranging = true;
  const isUntouched = now.opened === ownDocument && now.source === "open" && useRun.getState().phase !== "stopped";
  if (isUntouched && now.text === text && JSON.stringify(now.sliders) === JSON.stringify(sliders)) {
    useView.setState({ choices });
    seek(time);
  } else {
    openModel({ text, sliders, choices, time });
    ownDocument = useDocument.getState().opened;
  }
  for (const id of show) {
    const area = areas.find((each) => panels.some((panel) => panel.id === id && panel.area === each));
    if (area) showPanel(area, id);
  }
  arranging = false;
}

function note(change: Progress): void {
  useLesson.setState(({ index, progress }) => ({ progress: progress.with(index, { ...progress[index], ...change }) }));
}

function setHash(hash: string): void {
  history.replaceState(history.state, "", location.href.split("#", 1)[0] + hash);
}

export function start(lesson: Lesson, index = 0): void {
  showDialog();
  useLesson.setState({ lesson, link: linkTo(lesson.source), progress: lesson.steps.map(() => ({})) });
  goTo(Math.min(Math.max(index, 0), lesson.steps.length - 1));
}

/** Shows a step as it was left, or with the number of steps, the end of the lesson. */
export function goTo(index: number): void {
  const { lesson, link, progress } = useLesson.getState();
  if (!lesson || index < 0 || index > lesson.steps.length) return;
  useLesson.setState({ index });
  const step = lesson.steps.at(index);
  if (!step) return remember();
  const { exercise, setup } = step;
  arrange(exercise?.kind === "prediction" && progress[index].guess !== undefined ? exercise.reveal : setup);
  setHash(index > 0 ? `${link}&step=${index + 1}` : link);
  observe();
}

/** Forgets the answer to the step on show, and sets the studio up for it again. */
export function restart(): void {
  useLesson.setState(({ index, progress }) => ({ progress: progress.with(index, {}) }));
  goTo(useLesson.getState().index);
}

/** Commits the learner to a number or a choice, and only then runs what the question is about. */
export function predict(guess: number): void {
  note({ guess });
  goTo(useLesson.getState().index);
}

export function leave(): void {
  if (location.hash.startsWith("#lesson")) setHash("");
  useLesson.setState(useLesson.getInitialState());
}

/** How many of the lesson's exercises there are, how many are settled, and how many predictions were right. */
export function score(): { exercises: number; settled: number; predictions: number; right: number } {
  const { lesson, progress } = useLesson.getState();
  const exercises = lesson?.steps.flatMap(({ exercise }) => exercise ?? []) ?? [];
  return {
    exercises: exercises.length,
    settled: progress.filter(({ closing }) => closing).length,
    predictions: progress.filter(({ verdict }) => verdict).length,
    right: progress.filter(({ verdict }) => verdict?.isRight).length,
  };
}

export function isCompleted(link: string): boolean {
  return readPreference(`completed ${link}`) !== undefined;
}

function remember(): void {
  const { link } = useLesson.getState();
  const { exercises, settled } = score();
  if (settled === exercises && link.startsWith("#lesson=")) writePreference(`completed ${link}`, "1");
}

/** Checks the step on show against the run on screen, if that is finished and of the present text. */
function observe(): void {
  const { lesson, index, progress } = useLesson.getState();
  const { trace, phase, stale, text } = useRun.getState();
  const { time, playing } = useCursor.getState();
  const step = lesson?.steps.at(index);
  if (arranging || !step || !trace || phase !== "done" || stale || text !== useDocument.getState().text) return;
  const { opening, guess, closing } = progress[index];
  const { exercise, setup } = step;
  if (!opening && guess === undefined) note({ opening: { trace, time: setup.time } });
  if (closing) return;
  if (exercise?.kind === "task") {
    if (!playing && isTrue(exercise.check, { trace, time })) note({ closing: { trace, time } });
  } else if (exercise && guess !== undefined) {
    const seen = { trace, time: exercise.reveal.time };
    note({ closing: seen, verdict: judge(exercise, guess, seen) });
  }
}

useRun.subscribe(observe);
useCursor.subscribe(observe);
useDocument.subscribe(({ opened }, before) => {
  if (opened !== before.opened && !arranging && useLesson.getState().lesson) leave();
});
