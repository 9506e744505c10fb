import type { Observer, Piece } from "../observer.ts";
import type { JumpEvent, Result } from "../result.ts";
import type { Run } from "../run.ts";
import { AngleSteps } from "../translation/angle-steps.ts";
import { isSameTime } from "./pieces.ts";
import { checkInterval, columnsOf, gridTime, isPast, RowBuffer, type Row } from "./rows.ts";

/**
 * Hands over a run's rows as it goes, and keeps none: at steps and after jumps, or at a fixed interval.
 * Make it before the run's first `advance`, and call `finish` after the last.
 *
 * Where a network has several parts, a step inside one part's piece is known only when that piece ends,
 * and has no row if a later one has gone out by then.
 */
export class Sampler implements Observer {
  /** The names of a row's values. */
  readonly names: readonly string[];
  private readonly run: Run;
  private readonly emit: (row: Row) => void;
  private readonly interval: number | undefined;
  private readonly row: RowBuffer;
  private readonly steps: AngleSteps | undefined;
  private rows = 0;
  private lastTime = 0;
  /** A piece's last row waits for what follows it, whose time is exact where `start + length` is rounded. */
  private isHeld = false;
  /** The start, or the last jump, while its row is still to come. */
  private entered: number | undefined = 0;

  constructor(run: Run, emit: (row: Row) => void, interval?: number) {
    checkInterval(interval);
    this.names = columnsOf(run.model);
    this.run = run;
    this.emit = emit;
    this.interval = interval;
    this.row = new RowBuffer(run.model, run.lookup);
    if (interval === undefined && run.angleSteps) {
      this.steps = new AngleSteps(run.model, run.parts, run.settings, run.lookup);
      this.steps.listener = { scaled() {}, halved() {}, stepped: (_dial, _aim, time) => this.step(time) };
    }
    run.observe(this);
  }

  piece(piece: Piece): void {
    const { interval } = this;
    const end = piece.start + piece.length;
    if (interval !== undefined) {
      for (let time; (time = gridTime(this.rows, interval)) < end && !isSameTime(time, end);)
        this.send(this.read(time));
      return;
    }
    const isLater = end > this.lastTime && !isSameTime(end, this.lastTime);
    if (isLater) {
      this.release(piece.start);
      if (this.entered !== undefined) this.send(this.read(this.entered));
      this.entered = undefined;
    }
    this.steps?.piece(piece);
    if (!isLater) return;
    this.read(end);
    this.isHeld = true;
    this.lastTime = end;
  }

  jump(event: JumpEvent, automaton: number): void {
    if (this.interval === undefined) {
      this.steps?.jump(event, automaton);
      this.release(event.time);
      if (this.rows === 0) this.send(this.fill(0, this.run.lookup));
      this.entered = this.lastTime = event.time;
    }
    if (event.rule === undefined)
      this.row.locations[automaton] = this.run.model.automata[automaton].edges[event.edge].to;
  }

  /** Sends the last rows. */
  finish({ time, final }: Result): void {
    const { interval } = this;
    const implicit = this.run.implicitValues();
    const valueOf = (name: string): number => implicit?.get(name) ?? final.values[name];
    if (interval === undefined) {
      if (!isSameTime(time, this.lastTime)) this.release(time);
      this.send(this.fill(time, valueOf));
      return;
    }
    while (!isPast(gridTime(this.rows, interval), time)) this.send(this.fill(gridTime(this.rows, interval), valueOf));
  }

  private step(time: number): true {
    if (time > this.lastTime) this.send(this.read(time));
    return true;
  }

  private read(time: number): Row {
    this.run.valuesAt(time, this.row.state);
    return this.row.complete(time);
  }

  private fill(time: number, valueOf: (name: string) => number): Row {
    this.run.explicit.variables.forEach(({ name }, i) => (this.row.state[i] = valueOf(name)));
    return this.row.complete(time);
  }

  private release(next: number): void {
    if (!this.isHeld) return;
    this.isHeld = false;
    if (isSameTime(next, this.row.time)) this.row.time = next;
    this.send(this.row);
  }

  private send(row: Row): void {
    this.rows++;
    this.lastTime = row.time;
    this.emit(row);
  }
}
