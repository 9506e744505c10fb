import { explicit, type Model } from "../../model/index.ts";
import type { StepExplanation } from "./readings.ts";

function short(value: number): string {
  const rounded = Number(value.toPrecision(4));
  return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}

/** Says in plain text why a step has its size. */
export function summarise(step: Omit<StepExplanation, "summary">, model: Model): string {
  const { requests, winner, trials, method } = step;
  const request = requests[winner] as (typeof requests)[number] | undefined;
  const vector = request ? `The vector of ${request.vector.name}` : "A vector";
  switch (step.cause) {
    case "guard": {
      if (!request) return `${vector} reaches its guard's angle.`;
      const { locations, edges, rule } = explicit(model).automata[request.guard.automaton];
      const { from, to } = edges[request.guard.edge];
      const guard =
        rule === undefined ? `the guard of ${locations[from].name} → ${locations[to].name}` : "a rule's condition";
      return (
        `${vector} is ${short(Math.abs(request.turn))} rad from ${guard}. ` +
        `That is within the maximum angle, so the step ends on the guard.`
      );
    }
    case "angle":
      return `${vector} turns by the maximum angle, ${short(step.maxAngle)} rad, before it can reach a guard.`;
    case "rim":
      return `${vector} reaches ${request && request.turn < 0 ? "-" : ""}π/2 with no guard there, so R must grow.`;
    case "error":
      return (
        `A step of ${short(trials[0].length)} was halved ${trials.length === 2 ? "once" : `${trials.length - 1} times`}, ` +
        `until one step and two half steps agreed to ${short(step.tolerance)}.`
      );
    case "event":
      return "The step was cut where a comparison changes sign or a function has a kink.";
    case "accuracy":
      if (method === "rk45") return "The error estimate alone chose this step; rk45 looks at guards only afterwards.";
      return `The polynomial holds to the tolerance only up to t = ${short(step.piece.to)}, so a new one starts there.`;
    case "max-step":
      return "The step is as long as max_step allows.";
    case "until":
      return "The run ends before anything else ends the step.";
    case "other":
      return "The step was cut short by a jump elsewhere in the network, or by the end of the run.";
  }
}
