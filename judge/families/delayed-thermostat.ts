import { closedForm, plainFiring, type Event, type Reference } from "../solution.ts";
import { lines, type Family } from "./family.ts";

/** Up to a few hundred logarithms are summed. */
const error = 1e-12;

/** The heater switches one lag after the room passes a level: by edges, by rules, or by an `if` with one level. */
export const delayedThermostat: Family = (random) => {
  const form = random.pick(["edges", "rules", "if"]);
  const [leak, hot, lag] = [random.real(0.2, 1), random.real(30, 40), random.magnitude(0.02, 3)];
  const low = random.real(17, 19);
  const high = form === "if" ? low : random.real(19.5, 22);
  const [start, until] = [random.real(5, 16), random.magnitude(20, 300) * Math.min(1, lag)];
  const sensed = `delay(temp, ${lag})`;
  const [isWarm, isCold] = [`${sensed} ${random.pick([">=", ">", "=="])} ${high}`, `${sensed} <= ${low}`];
  const text = lines(
    `var temp = ${start}`,
    form === "edges" && [
      `location On { temp' = ${leak} * (${hot} - temp) }; location Off { temp' = -${leak} * temp }`,
      `On -> Off when ${isWarm}; Off -> On when ${isCold}`,
    ],
    form === "rules" && [
      `var goal = ${hot}; temp' = ${leak} * (goal - temp)`,
      `on ${isWarm.replace("==", ">=")} do goal := 0; on ${isCold} do goal := ${hot}`,
    ],
    form === "if" && `temp' = ${leak} * ((if ${isCold} then ${hot} else 0) - temp)`,
    `simulate until ${until}`,
  );

  function solve(): Reference {
    const pieces: { from: number; temp: number; goal: number }[] = [];
    const events: Event[] = [];
    for (let [from, temp, goal] = [0, start, hot]; from <= until; goal = hot - goal) {
      const [on, off] = goal > 0 ? ["Off", "On"] : ["On", "Off"];
      if (from > 0 && form === "edges") events.push({ time: from, automaton: "main", from: on, to: off });
      if (from > 0 && form === "rules") events.push(plainFiring(goal > 0 ? 1 : 0, from));
      pieces.push({ from, temp, goal });
      const level = goal > 0 ? high : low;
      from += Math.log((temp - goal) / (level - goal)) / leak + lag;
      temp = goal + (level - goal) * Math.exp(-leak * lag);
    }
    function valuesAt(t: number): number[] {
      const { from, temp, goal } = pieces.findLast((piece) => piece.from <= t)!;
      return [goal + (temp - goal) * Math.exp(leak * (from - t))];
    }
    return closedForm(["temp"], until, valuesAt, events, error);
  }
  return { text, solve };
};
