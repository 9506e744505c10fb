import { arrangeFor } from "../frame/views.ts";
import { askToPersist, rejoin, useCurrent } from "../keeping/index.ts";
import { showDialog, useCursor, useDocument, useRun, useView } from "../state/index.ts";
import { toast } from "../ui/index.ts";
import { arrange, isArranging } from "./arrange.ts";
import { keyOf, readCourse, writeCourse } from "./courses.ts";
import { namesNeeded, numbersOf } from "./formulas.ts";
import { isTrue, judge } from "./judge.ts";
import { lessonLimits, type Lesson, type Setup, type Step } from "./lesson.ts";
import { linkTo } from "./links.ts";
import { isBegun, type Progress } from "./progress.ts";
import { useLesson } from "./state.ts";

/** Milliseconds that sliders and the cursor must rest before they are stored. Text is stored at once. */
const rest = 300;
/** Set while the learner's last change has yet to be noted. */
let timer: ReturnType<typeof setTimeout> | undefined;

/** An embed stores nothing in the reader's browser. */
const isStoring = (): boolean => !useView.getState().embed;

/** Stores the place in the lesson and the steps named. Another tab may be at work on the others. */
function store(changed: readonly number[]): void {
  const { link, index, progress } = useLesson.getState();
  if (!isStoring()) return;
  const key = keyOf(link);
  const stored = readCourse(key);
  const steps = progress.map((own, i) => (changed.includes(i) ? own : (stored.steps.at(i) ?? own)));
  const { exercises, settled } = score();
  const completed = stored.completed || (index === steps.length && settled === exercises);
  useLesson.setState({ isKept: writeCourse(key, { index, steps, completed }) });
  if (steps.some(isBegun)) void askToPersist();
}

function replace(step: Progress): void {
  const { index, progress } = useLesson.getState();
  useLesson.setState({ progress: progress.with(index, step) });
  store([index]);
}

function note(change: Progress): void {
  const { index, progress } = useLesson.getState();
  replace({ ...progress[index], ...change });
}

function setupOf({ exercise, setup }: Step, { guess }: Progress): Setup {
  return exercise?.kind === "prediction" && guess !== undefined ? exercise.reveal : setup;
}

/** Notes how the studio differs from the step's setup. A text too large for that is in the list of models. */
function noteWork(): void {
  if (timer === undefined) return;
  dropWork();
  const { lesson, index, progress } = useLesson.getState();
  const step = lesson?.steps.at(index);
  if (!step) return;
  const setup = setupOf(step, progress[index]);
  const { text, sliders } = useDocument.getState();
  const { time } = useCursor.getState();
  const work = {
    ...(text !== setup.text && text.length <= lessonLimits.characters && { text, model: useCurrent.getState().id }),
    ...(JSON.stringify(sliders) !== JSON.stringify(setup.sliders) && { sliders }),
    ...(time !== setup.time && { time }),
  };
  note({ work: Object.keys(work).length > 0 ? work : undefined });
}

function noteWorkSoon(): void {
  if (isArranging() || !useLesson.getState().lesson) return;
  clearTimeout(timer);
  timer = setTimeout(noteWork, rest);
}

function dropWork(): void {
  clearTimeout(timer);
  timer = undefined;
}

/** An embed's own fields stay, or a reload would show the whole studio. */
function setHash(hash: string): void {
  const fields = hash ? (location.hash.match(/&(?:embed|theme)=[^&]*/g) ?? []) : [];
  history.replaceState(history.state, "", location.href.split("#", 1)[0] + hash + fields.join(""));
}

/** Opens a lesson with the learner's progress, at a step or else where they left it unfinished. */
export function start(lesson: Lesson, index?: number): void {
  noteWork();
  showDialog();
  const link = linkTo(lesson.source);
  const left = isStoring() ? readCourse(keyOf(link)).index : 0;
  useLesson.setState({ lesson, link, progress: lesson.steps.map(() => ({})) });
  const wanted = index ?? (left < lesson.steps.length ? left : 0);
  goTo(Math.min(Math.max(wanted, 0), lesson.steps.length - 1));
}

/** Shows a step as it was left, or with the number of steps, the end of the lesson. */
export function goTo(index: number): void {
  noteWork();
  const { lesson, link, progress: own } = useLesson.getState();
  if (!lesson || index < 0 || index > lesson.steps.length) return;
  // An earlier visit, an import or another tab may have done the steps that this page has not.
  const stored = isStoring() ? readCourse(keyOf(link)).steps : [];
  const progress = own.map((each, i) => (isBegun(each) ? each : (stored.at(i) ?? each)));
  const step = lesson.steps.at(index);
  useLesson.setState({ index, progress, needed: step ? namesNeeded(step) : new Set() });
  store([]);
  if (!step) return arrangeFor([]);
  const setup = setupOf(step, progress[index]);
  const { text = setup.text, sliders = setup.sliders, time = setup.time, model } = progress[index].work ?? {};
  arrange({ ...setup, text, sliders, time }, step.exercise?.kind === "task");
  setHash(index > 0 ? `${link}&step=${index + 1}` : link);
  if (model !== undefined) void rejoin(model);
  observe();
}

function setProgress(progress: readonly Progress[], index: number): void {
  dropWork();
  useLesson.setState({ progress });
  store([...progress.keys()]);
  goTo(index);
}

/** Forgets the answers and the work of the step on show, or of the whole lesson, and offers to undo that. */
export function restart(what: "step" | "lesson"): void {
  noteWork();
  const { lesson, index, progress } = useLesson.getState();
  if (!lesson) return;
  const isForgotten = (i: number): boolean => what === "lesson" || i === index;
  const fresh = progress.map((step, i) => (isForgotten(i) ? {} : step));
  setProgress(fresh, what === "lesson" ? 0 : index);
  if (!progress.some((step, i) => isForgotten(i) && isBegun(step))) return;
  const undo = (): void => {
    if (useLesson.getState().lesson !== lesson) start(lesson);
    setProgress(progress, index);
  };
  toast(`The ${what} starts afresh.`, { action: { label: "Undo", run: undo } });
}

/** Commits the learner to a number or a choice, and only then runs what the question is about. */
export function predict(guess: number): void {
  dropWork();
  note({ guess, work: undefined });
  goTo(useLesson.getState().index);
}

/** Ends the lesson, and leaves its model on screen with the usual views. */
export function leave(): void {
  noteWork();
  close();
  arrangeFor([]);
}

function close(): void {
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

/** Checks the step on show against the run on screen, if that is finished and of the present text. */
function observe(): void {
  const { lesson, index, progress } = useLesson.getState();
  const { trace, phase, stale, text } = useRun.getState();
  const { time, playing } = useCursor.getState();
  const step = lesson?.steps.at(index);
  if (isArranging() || !step || !trace || phase !== "done" || stale || text !== useDocument.getState().text) return;
  const { opening, guess, closing } = progress[index];
  const { exercise, setup } = step;
  if (!opening && guess === undefined) note({ opening: numbersOf(step, { trace, time: setup.time }) });
  if (closing) return;
  if (exercise?.kind === "task") {
    if (!playing && isTrue(exercise.check, { trace, time })) note({ closing: numbersOf(step, { trace, time }) });
  } else if (exercise && guess !== undefined) {
    const seen = { trace, time: exercise.reveal.time };
    note({ closing: numbersOf(step, seen), verdict: judge(exercise, guess, seen) });
  }
}

useRun.subscribe(observe);
useCursor.subscribe(() => {
  noteWorkSoon();
  observe();
});
useDocument.subscribe((now, before) => {
  if (isArranging() || !useLesson.getState().lesson) return;
  if (now.opened !== before.opened) {
    dropWork();
    return close();
  }
  if (now.text !== before.text || now.sliders !== before.sliders) noteWorkSoon();
  if (now.text !== before.text) noteWork();
});
addEventListener("pagehide", noteWork);
document.addEventListener("visibilitychange", noteWork);
