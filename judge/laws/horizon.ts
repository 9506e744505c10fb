import { isDeepStrictEqual } from "node:util";
import { firstDifference } from "../compare.ts";
import { observe, sampleTimes } from "../solution.ts";
import { traceDifference } from "./repeatable.ts";
import { flowing } from "./rewrite.ts";
import type { Law, Run, Subject } from "./subject.ts";

/** The last piece is cut off by the horizon, and so may differ by its error: a thousand times the tolerance. */
const lastPieceAccuracy = 1e-9;
/** With this angle, each piece is one step. */
const angle = Math.PI;
/** Most models do something by this time, however long their horizon. It is a multiple of no usual period. */
const earlyTime = Math.E ** 2;

/** Each part of a network has a last piece. This is where the earliest begins. */
function lastPieceStart({ model }: Subject, run: Run): number {
  const starts = [undefined, ...flowing(model)].map(
    (name) => run.stepTimes(0, run.end, Number.MAX_SAFE_INTEGER, name).findLast((time) => time < run.end) ?? 0,
  );
  return Math.min(...starts);
}

function differenceAt(subject: Subject, long: Run, until: number): string | undefined {
  const short = subject.engine.record(subject.model, { angle, until });
  if (short.result.status !== "completed") return `the run ends as ${short.result.status} at t = ${short.end}`;
  const start = lastPieceStart(subject, short);
  const times = sampleTimes(until);
  const [a, b] = [long.result.events, short.result.events];
  const index = b.findIndex((event, i) => event.time < start && !isDeepStrictEqual(event, a[i]));
  if (index >= 0) return `event ${index} is ${JSON.stringify(b[index])}, and was ${JSON.stringify(a[index])}`;
  const got = observe(short, subject.names, times);
  const final = subject.names.map((name) => long.value(name, until));
  const want = { ...observe(long, subject.names, times), status: "completed", time: until, final, eventsUntil: until };
  return (
    traceDifference(
      long,
      short,
      times.filter((time) => time < start),
    ) ?? firstDifference(want, got, lastPieceAccuracy)?.describe()
  );
}

/** Law 2, to the bit but for the last piece: a longer horizon changes nothing earlier. */
export const horizon: Law = (subject) => {
  const long = subject.engine.record(subject.model, { angle });
  if (long.end === 0) return undefined;
  for (const until of [long.end * Math.SQRT1_2, Math.min(long.end / Math.E, earlyTime)]) {
    const difference = differenceAt(subject, long, until);
    if (difference) return `with until ${until}, ${difference}`;
  }
  return undefined;
};
