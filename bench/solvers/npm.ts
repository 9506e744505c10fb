import { createRequire } from "node:module";
import { events, problem, serve } from "./serve.ts";

// These two have no event detection. They run to the last event's time, where their state shows how far off it is.
const [name, folder] = process.argv.slice(4);
const library = createRequire(folder)(name);
const [{ start, automata }] = problem.systems;
const { flows, edges } = automata[0][0];
const until = events[events.length - 1];

// oxlint-disable-next-line typescript/no-implied-eval -- the formulas are the benchmark's own
const compile = (body: string): Function => new Function("t", "x", "out", body.replace(/\b(?=sin|cos)/g, "Math."));
const rates = start.map((_, i) => flows.find(([variable]) => variable === i)![1]);
const flow = compile(`return [${rates.join(", ")}];`);
const flowInto = compile(rates.map((text, i) => `out[${i}] = ${text};`).join("\n"));
const margin = compile(`return ${edges[0].margin};`);

const solvers: Record<string, (tolerance: number) => number[]> = {
  odex(tolerance) {
    const solver = new library.Solver(start.length);
    Object.assign(solver, { absoluteTolerance: tolerance, relativeTolerance: tolerance, maxSteps: 1e7 });
    return solver.solve(flow, 0, [...start], until).y;
  },
  dopri(tolerance) {
    const control = { atol: tolerance, rtol: tolerance, maxSteps: 1e7, stiffCheck: 1e9 };
    return library.integrate(flowInto, [...start], 0, until, control)([until])[0];
  },
};

await serve(({ tolerance }) => {
  // Looser tolerances are far from right, and let an orbit escape, from which odex never returns.
  if (tolerance > 1e-5) return Infinity;
  const x = solvers[name](tolerance);
  const later = flow(until, x).map((rate: number, i: number) => x[i] + 1e-6 * rate);
  const speed = (margin(until, later) - margin(until, x)) / 1e-6;
  return speed > 0 ? Math.abs(margin(until, x) / speed / until) : Infinity;
});
