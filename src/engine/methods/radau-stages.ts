import { compiled, usesBeforeGenerating } from "../taylor/compiled.ts";

type Product = (size: number, vector: Float64Array, out: Float64Array) => void;

/** A square matrix that combines the stages of a step, in the same way for every variable. */
export class StageMatrix {
  /** One row after another. */
  readonly entries: Float64Array;
  private readonly stages: number;
  private uses = 0;
  private kernel: Product | undefined = undefined;

  constructor(entries: Float64Array) {
    this.entries = entries;
    this.stages = Math.sqrt(entries.length) | 0;
  }

  /** `out = (matrix ⊗ I) vector`, for `size` variables. */
  apply(size: number, vector: Float64Array, out: Float64Array): void {
    const { entries, stages, kernel } = this;
    if (kernel !== undefined) return kernel(size, vector, out);
    if (++this.uses === usesBeforeGenerating) this.kernel = this.generate();
    for (let stage = 0; stage < stages; stage++) {
      const row = stage * stages;
      for (let i = 0; i < size; i++) {
        let sum = 0;
        for (let k = 0, at = i; k < stages; k++, at += size) sum += entries[row + k] * vector[at];
        out[stage * size + i] = sum;
      }
    }
  }

  /** The same sums, unrolled over the stages. */
  private generate(): Product | undefined {
    const all = Array.from({ length: this.stages }, (_, k) => k);
    const loads = all.map((k) => `var v${k}=v[i+${k}*n];`);
    const sums = all.map((row) => all.map((k) => `(${this.entries[row * all.length + k]})*v${k}`).join("+"));
    const stores = sums.map((sum, row) => `o[i+${row}*n]=0+${sum};`);
    return compiled<Product>("n,v,o", `for(var i=0;i<n;i++){${loads.join("")}${stores.join("")}}`);
  }
}
