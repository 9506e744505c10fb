import type { JumpEvent, Result } from "../engine/result.ts";
import { foldLoop, repeatsText } from "../formats/loop.ts";
import type { TableWriter } from "../formats/tables.ts";
import type { Output } from "./files.ts";

/** Writes the table's rows of jumps. Those of the latest instant wait, so that a loop's cycle is written only once. */
export class JumpRows {
  private readonly rows: TableWriter<JumpEvent>;
  private readonly output: Output;
  private held: JumpEvent[] = [];

  constructor(rows: TableWriter<JumpEvent>, output: Output) {
    this.rows = rows;
    this.output = output;
  }

  jump(event: JumpEvent): void {
    this.reach(event.time);
    this.held.push(event);
  }

  /** Writes the jumps from before `time`. */
  reach(time: number): void {
    if (this.held.length === 0 || this.held[0].time >= time) return;
    for (const event of this.held) this.output.write(this.rows.row(event));
    this.held = [];
  }

  finish({ status }: Result): void {
    if (status !== "loop") return this.reach(Infinity);
    for (const { index, count } of foldLoop(this.held)) {
      const row = this.rows.row(this.held[index]);
      this.output.write(count > 1 ? `${row.trimEnd()}  (${repeatsText(count)})\n` : row);
    }
  }
}
