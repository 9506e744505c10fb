import type { Random } from "../random.ts";
import { solveSmooth } from "../reference/smooth.ts";
import { sampleTimes } from "../solution.ts";
import { lines, type Family } from "./family.ts";

/** Every model here has left Run by this time. */
const active = 8;
/** Below the width of the narrowest pulse here, which is 0.04. */
const longestStep = 0.02;

/** A flow for `x`, and a guard that holds early. Most start so flat that their series at 0 say nothing. */
function early(random: Random): [flow: string, guard: string] {
  const power = random.integer(3, 30);
  const s = random.pick(["t", `(t / ${random.real(1, 3)})`, "x"]);
  const bell = `exp(-((t - ${random.real(1, 5)}) / ${random.real(0.05, 0.5)})^2)`;
  return random.pick<[string, string]>([
    ["1", `${s}^${power} / (1 + ${s}^${2 * power}) >= ${random.real(0.1, 0.45)}`],
    ["1", `${s}^${power} * exp(-${s}^${power}) >= ${random.real(0.1, 0.33)}`],
    [`t^${power} / (1 + t^${power})`, `x >= ${random.real(0.3, 3)}`],
    ["1", `${bell} >= ${random.real(0.2, 0.9)}`],
    [bell, `x >= ${random.real(0.01, 0.08)}`],
    [`${random.real(0.5, 2)} * (1 - x)`, `x >= ${random.real(0.2, 0.9)}`],
  ]);
}

/** Something happens in the first seconds of a horizon of up to 1e12. */
export const longHorizon: Family = (random) => {
  const [flow, guard] = early(random);
  const until = 10 ** random.integer(2, 12);
  const text = lines(
    "var x = 0",
    `location Run { x' = ${flow} }`,
    "location Done {}",
    `Run -> Done when ${guard}`,
    `simulate until ${until.toExponential()}`,
  );
  const times = [...sampleTimes(active), until / 2];
  return { text, solve: () => solveSmooth(text, { times, longestStep }) };
};
