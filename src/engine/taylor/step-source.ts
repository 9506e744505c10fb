import { Op } from "../compile/operations.ts";
import { greatestGrowth, overlap, sumRounding, underflow } from "../thresholds.ts";
import { irregular, termRatio } from "./reach.ts";
import { endless, type Tape } from "./tape.ts";
import { Unrolling } from "./unrolling.ts";

/**
 * The body of a `StepKernel`. It does what `interpret`, `quickReach`, `End.evaluate`, `spreadOver` and `agreesAtEnd` do in turn, with
 * the same operations in the same order, while the terms are still in registers.
 */
export function stepSource(tape: Tape): string {
  const code = new Unrolling(tape, true);
  code.series();
  writeReach(code, tape);
  const ends = writeEnds(code, tape);
  writeSpreads(code, tape);
  writeAcceptance(code, tape, ends);
  return code.lines.join("");
}

/** The body of an `EndKernel`. */
export function endSource(tape: Tape): string {
  const code = new Unrolling(tape);
  for (const row of tape.stateRows) code.load(row);
  code.lines.push("var s=o.at;");
  writeEnds(code, tape);
  return code.lines.join("");
}

const horner = (code: Unrolling, sum: string, by: string, term: string): string =>
  sum === "0" ? term : code.define(`${sum}*${by}+${term}`);

const tailOf = (code: Unrolling, row: number, end: number): string =>
  code.define(`A(${code.at(row, end)})+${termRatio}*A(${code.at(row, end - 1)})`);

function writeReach(code: Unrolling, { checked, weights, order }: Tape): void {
  code.lines.push("var worst=0,rise=0,lowest=2,size,error;");
  checked.forEach((row, i) => {
    const sum = (...powers: number[]): string => powers.map((k) => `A(${code.at(row, k)})`).join("+");
    const [last, before] = [order, order - 2].map((end) => tailOf(code, row, end));
    code.lines.push(
      `size=${sum(0, 1, 2)};if(size===0){size=${sum(3, 4)};lowest=4}`,
      `if(!(${last}>0&&${before}>0&&size>${underflow}&&${last}+size<Infinity)){o.reach=${irregular};return}`,
      `error=${weights[i]}*(${last}+${termRatio * termRatio}*${before});`,
      `if(error>worst*size)worst=error/size;if(${last}>rise*${before})rise=${last}/${before};`,
    );
  });
  code.lines.push(
    `var s=o.at=o.share*Math.min(o.reach=reachFrom(worst,rise,lowest,${order},o.stepTolerance),${greatestGrowth});`,
  );
}

/** The names of one variable's value, slope and size at the end. */
interface End {
  readonly value: string;
  readonly slope: string;
  readonly size: string;
}

function writeEnds(code: Unrolling, tape: Tape): End[] {
  code.lines.push(`var q=s*s,power=${"(q*q)*".repeat(tape.order / 4)}1,ends=o.variables,e;`);
  return tape.stateRows.map((row, i) => {
    const c = (k: number): string => code.at(row, k);
    const degree = tape.lengthOf(row);
    const truncated = tape.degree[row] === endless;
    const step = (sum: string, by: string, term: string): string => horner(code, sum, by, term);
    let [value, slope, odd, oddSlope, size] = [c(degree), "0", "0", "0", `A(${c(degree)})`];
    if (truncated) {
      for (let k = degree - 2; k > 0; k -= 2) {
        [slope, value] = [step(slope, "q", value), step(value, "q", c(k))];
        [oddSlope, odd] = [step(oddSlope, "q", odd), step(odd, "q", c(k + 1))];
      }
      slope = code.define(`${c(1)}+s*(2*(${value}+q*${slope})+s*(3*${odd}+2*q*${oddSlope}))`);
      value = code.define(`${c(0)}+s*(${c(1)}+s*(${value}+s*${odd}))`);
      size = code.define(`Math.max(A(${value}),A(${c(0)})+s*(A(${c(1)})+s*A(${c(2)})))`);
    } else {
      for (let k = degree - 1; k >= 0; k--) {
        [slope, value, size] = [step(slope, "s", value), step(value, "s", c(k)), step(size, "s", `A(${c(k)})`)];
      }
    }
    const error = `${sumRounding}*${size}${truncated ? `+${tailOf(code, row, tape.order)}*power` : ""}`;
    code.lines.push(`e=ends[${i}];e.value=${value};e.slope=${slope};e.size=${size};e.error=${error};`);
    return { value, slope, size };
  });
}

function writeSpreads(code: Unrolling, tape: Tape): void {
  code.lines.push(`var spreads=o.spreads,r=s*${overlap},p=r*r;`);
  tape.outputRows.forEach((row, i) => {
    const size = (k: number): string => `A(${code.at(row, k)})`;
    let k = tape.lengthOf(row);
    let [odd, even] = [k % 2 === 1 ? size(k--) : "0", "0"];
    for (; k > 0; k -= 2) [even, odd] = [horner(code, even, "p", size(k)), horner(code, odd, "p", size(k - 1))];
    code.lines.push(`spreads[${i}]=(${odd}+${even}*r)*r;`);
  });
}

function writeAcceptance(code: Unrolling, tape: Tape, ends: readonly End[]): void {
  const direct = new Map(tape.stateRows.map((row, i) => [row, ends[i].value]));
  const valueOf = (row: number): string => {
    if (tape.degree[row] === 0) return code.at(row, 0);
    if (!direct.has(row))
      direct.set(row, code.define(tape.op[row] === Op.Time ? "t+s*h" : code.value(row, valueOf, "t")));
    return direct.get(row) ?? "";
  };
  const flows = ends.map(({ slope, size }, i) => `A(${valueOf(tape.flowRows[i])}*h-${slope})*s<=allowed*${size}`);
  const outputs = tape.probed.map((output) => {
    const row = tape.outputRows[output];
    let end = code.at(row, tape.order);
    for (let k = tape.order - 1; k >= 0; k--) end = code.define(`${end}*s+${code.at(row, k)}`);
    return `A(${valueOf(row)}-${end})<=allowed*(A(${code.at(row, 0)})+A(${end}))`;
  });
  code.lines.push(`var allowed=o.allowed;o.agrees=${[...flows, ...outputs, "true"].join("&&")};`);
}
