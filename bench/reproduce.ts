import { cpus } from "node:os";
import { Command } from "commander";
import { compareEvents, correlation } from "../src/engine/compare/index.ts";
import { simulate, type RunOptions } from "../src/engine/index.ts";
import { record } from "../src/engine/trace/record.ts";
import { parse } from "../src/language/index.ts";
import { read } from "./cases.ts";
import { duration, table, writeSection } from "./markdown.ts";
import { printed } from "./paper-table.ts";

const { write } = new Command("npm run reproduce --")
  .description("Reruns the grid of the paper's Table 1, and prints it beside the paper's figures.")
  .option("--write", "put the tables in docs/paper.md")
  .parse()
  .opts();

/** Each benchmark, and the variable whose correlation is taken. */
const benchmarks = { "steering-wheel": "y", robot: "x", "water-heater": "temp" };
const angles = [10, 50, 100, 150];

function section(id: string, name: string): string {
  const model = parse(read(`../examples/${id}.ha`)).model!;
  const reference = record(model, { method: "fa", tolerance: 1e-12, angle: Math.PI });

  function figures(options: RunOptions): string[] {
    const trace = record(model, options);
    const { counts, worstError, expected } = compareEvents(trace, reference);
    const coefficient = correlation(trace, reference, name);
    const times = Array.from({ length: 5 }, () => {
      const start = performance.now();
      simulate(model, options);
      return (performance.now() - start) / 1000;
    });
    const missed = counts.missed > 0 && `${counts.missed} of ${expected} missed`;
    const error = worstError >= 0 && (worstError < 1e-12 ? "<1e-12" : worstError.toExponential(0).replace("e+0", ""));
    return [
      String(trace.result!.steps),
      coefficient > 0.99999999 ? ">0.99999999" : coefficient.toFixed(8),
      [missed, error].filter(Boolean).join("; others "),
      duration(Math.min(...times)),
    ];
  }

  const maxSteps = { auto: reference.settings.until / 50, "0.1": 0.1, "0.01": 0.01, "0.001": 0.001 };
  const rows = Object.entries(printed[id]).flatMap(([text, paper]) => {
    const tolerance = Number(text);
    const theirs = (index: number): string[] => paper[index].map(String);
    return [
      [text, "rk45, no maximum", "", "", ...figures({ method: "rk45", tolerance })],
      ...Object.entries(maxSteps).map(([label, maxStep], k) => [
        text,
        `Simulink / rk45, ${label}`,
        ...theirs(k),
        ...figures({ method: "rk45", tolerance, maxStep }),
      ]),
      ...angles.map((parts, k) => [
        text,
        `FA / fa-linear, π/${parts}`,
        ...theirs(4 + k),
        ...figures({ method: "fa-linear", tolerance, angle: Math.PI / parts }),
      ]),
    ];
  });
  const own = ["1e-12", ...Object.keys(printed[id])].map((text) => {
    const runs = angles.map((parts) => figures({ method: "fa", tolerance: Number(text), angle: Math.PI / parts }));
    return [text, ...runs.map(([steps]) => steps), ...runs[0].slice(1)];
  });
  const ours = ["Correlation", "Event error (s)", "Time"];
  return [
    `### ${model.title}`,
    `The correlation is of \`${name}\`. The columns marked "paper" are the paper's own figures, Simulink's included.`,
    table(["Tolerance", "Paper's method / ours", "Steps (paper)", "Correlation (paper)", "Steps", ...ours], rows, 2),
    "`fa`, which the paper does not have. The last three columns are at π/10.",
    table(["Tolerance", ...angles.map((parts) => `Steps at π/${parts}`), ...ours], own),
  ].join("\n\n");
}

const text = [
  `Times are the best of five runs on ${cpus()[0].model} with Node ${process.versions.node}.`,
  ...Object.entries(benchmarks).map(([id, name]) => section(id, name)),
].join("\n\n");
console.log(text);
if (write) await writeSection("paper.md", "reproduce", text);
