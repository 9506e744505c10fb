import { maxDegree } from "../../observer.ts";
import { compiled, usesBeforeGenerating } from "../../taylor/compiled.ts";

type Shift = (f: readonly number[], origin: number, out: number[]) => void;

/** By degree: how often the loops have run, and the same operations unrolled. */
const kernels = Array.from({ length: maxDegree + 1 }, () => ({ uses: 0, shift: undefined as Shift | undefined }));

/** Writes the coefficients of `f(s + origin)` to `out`. */
export function shift(f: readonly number[], degree: number, origin: number, out: number[]): void {
  const kernel = kernels[degree];
  if (kernel.shift !== undefined && origin !== 0) return kernel.shift(f, origin, out);
  if (++kernel.uses === usesBeforeGenerating) kernel.shift = generateShift(degree);
  for (let k = 0; k <= degree; k++) out[k] = f[k];
  if (origin === 0) return;
  // Horner's scheme, in the order in which no step of the inner loop waits for the last.
  for (let i = degree - 1; i >= 0; i--) for (let k = i; k < degree; k++) out[k] += origin * out[k + 1];
}

export function generateShift(degree: number): Shift | undefined {
  const lines: string[] = [];
  for (let k = degree; k >= 0; k--) lines.push(`var c${k}=f[${k}];`);
  for (let i = degree - 1; i >= 0; i--) for (let k = i; k < degree; k++) lines.push(`c${k}+=x*c${k + 1};`);
  for (let k = degree; k >= 0; k--) lines.push(`o[${k}]=c${k};`);
  return compiled<Shift>("f,x,o", lines.join(""));
}
