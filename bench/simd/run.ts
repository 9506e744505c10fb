// Would WebAssembly SIMD across runs make a sweep faster? docs/sweeps.md gives the method and the finding.
// Run it with `npx tsx bench/simd/run.ts`.
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { outcomeOf, type SweepOutcome } from "../../src/engine/sweep/index.ts";
import type { Kernel } from "../../src/engine/taylor/tape.ts";
import { parse } from "../../src/index.ts";
import { compileKernel } from "./compile.ts";

const example = (name: string): string => readFileSync(new URL(`../../examples/${name}.ha`, import.meta.url), "utf8");
const oscillator = (flow: string): string =>
  `param p = 1; var x = 2; var v = 0; x' = v; v' = ${flow}; location A {}; A -> A when x rises to 0; simulate until 100`;
const henonHeiles = `var x = 0; var y = 0.1; var u = 0.3; var v = 0.1; x' = u; y' = v; u' = -x - 2 * x * y; v' = y^2 - y - x^2
  location A {}; A -> A when x rises to 0; simulate until 100`;
const cases = [
  ["steering wheel", example("steering-wheel"), "limit", 0.5, 0.999],
  ["bouncing ball", example("bouncing-ball"), "e", 0.3, 0.95],
  ["robot", example("robot"), "speed", 4, 6],
  ["pendulum, 100 s", oscillator("-p * sin(x)"), "p", 0.5, 2],
  ["Van der Pol, 100 s", oscillator("p * (1 - x^2) * v - x"), "p", 0.5, 2],
  ["Hénon-Heiles, 100 s", henonHeiles, "u", 0.1, 0.3],
] as const;
const runs = 200;
const rounds = 25;

/** One expansion that a run asked for. */
interface Call {
  readonly kernel: Kernel;
  readonly inputs: number[];
}

const memory = new WebAssembly.Memory({ initial: 512 });
const cells = new Float64Array(memory.buffer);

let mode: "plain" | "record" | "lead" | "follow" = "plain";
/** The run's expansions while recording; in a pair, the follower's. */
let calls: Call[] = [];
let step = 0;
let paired = 0;
/** Where the results of each paired step are, or 0. They follow the inputs, closely packed. */
const ready = new Int32Array(100_000);
let free = 0;

/** A kernel that acts as the mode says. Copies in and out are unrolled, as a real implementation's would be. */
function intercept(make: FunctionConstructor, args: string[]): Kernel {
  const kernel = make(...args) as Kernel;
  const { inputs, outputs, run } = compileKernel(args.at(-1) ?? "", memory);
  const read = make(...args.slice(0, -1), `return [${inputs.join()}]`);
  const load = make(
    ...args.slice(0, -1),
    "m",
    "other",
    inputs.map((cell, i) => `m[${2 * i}]=${cell};m[${2 * i + 1}]=other[${i}];`).join(""),
  );
  const store = make("c", "m", "at", outputs.map((index, i) => `c[${index}]=m[at+${2 * i}];`).join(""));
  return (x, t, h, k, c) => {
    if (mode === "plain") return kernel(x, t, h, k, c);
    if (mode === "record") calls.push({ kernel, inputs: read(x, t, h, k, c) });
    step++;
    if (mode === "follow" && ready[step]) return store(c, cells, ready[step] + 1);
    if (mode !== "lead" || calls[step - 1]?.kernel !== kernel) return kernel(x, t, h, k, c);
    load(x, t, h, k, c, cells, calls[step - 1].inputs);
    run(8 * free);
    store(c, cells, free);
    ready[step] = free;
    free += 2 * outputs.length;
    paired += 2;
  };
}

/** The engine asks for a function that returns a kernel. Refused one that takes a whole step, it asks for the recurrences alone. */
function construct(make: FunctionConstructor, args: string[]): () => Kernel {
  const [, body] = /function\(x,t,h,k,c\)\{(.*)\}$/s.exec(args.at(-1) ?? "") ?? [];
  if (body === undefined) throw new Error("Only the recurrences can share lanes.");
  const kernel = intercept(make, ["x,t,h,k,c", body]);
  return () => kernel;
}

globalThis.Function = new Proxy(Function, { construct });

function milliseconds(work: () => unknown): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

console.log("| model | expansions paired | JavaScript, ms | SIMD, ms | speed with SIMD |\n|---|---|---|---|---|");
for (const [title, text, name, from, to] of cases) {
  const { model } = parse(text);
  if (!model) throw new Error(`${title} has errors.`);
  const plan = { axes: [{ name, from, to, points: runs }] };
  const sweep = (prepare: (index: number) => void): SweepOutcome[] =>
    Array.from({ length: runs }, (_, index) => {
      [step, free] = [0, 1024];
      prepare(index);
      return outcomeOf(model, plan, index);
    });
  const plain = (): SweepOutcome[] => sweep(() => (mode = "plain"));
  for (let round = 0; round < 5; round++) plain();

  const recorded: Call[][] = [];
  mode = "record";
  sweep((index) => (calls = recorded[index] = []));
  const together = (): SweepOutcome[] =>
    sweep((index) => {
      mode = index % 2 === 0 ? "lead" : "follow";
      if (mode === "lead") ready.fill(0, 0, (calls = recorded[index + 1]).length + 1);
    });
  paired = 0;
  deepStrictEqual(together(), plain());
  if (paired === 0) throw new Error(`No expansion of ${title} was paired.`);
  const share = paired / recorded.flat().length;

  const times = Array.from({ length: rounds }, () => [plain, together].map(milliseconds));
  const [alone, lanes] = [0, 1].map((which) => Math.min(...times.map((pair) => pair[which])));
  const figures = [`${Math.round(100 * share)}%`, alone.toFixed(1), lanes.toFixed(1), `${(alone / lanes).toFixed(2)}×`];
  console.log(`| ${[title, ...figures].join(" | ")} |`);
}
