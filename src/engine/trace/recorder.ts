import { limits, namesIn, type Model } from "../../model/index.ts";
import { maxDegree, type Observer, type Part, type Piece } from "../observer.ts";
import { explicitEdge, type JumpEvent } from "../result.ts";
import type { Run } from "../run.ts";
import { named } from "../../model/algebra.ts";
import { AngleSteps } from "../translation/angle-steps.ts";
import { Course, valueAt } from "../translation/course.ts";
import type { Aim, Dial, StepListener } from "../translation/dial.ts";
import { namesOf } from "../translation/names.ts";
import { aims, fields, head, kind, pieceEnds, probes, type RecordedPart, type TraceChunk } from "./chunk.ts";
import { Program } from "./program.ts";

/** A part's recorded `let`s, and the index in the part of each input of their program. */
interface Definitions {
  readonly program: Program;
  readonly indices: readonly number[];
}

const course = new Course();

/** Records a run in chunks, for a `Trace`. Make it before the run's first `advance`. */
export class Recorder implements Observer, StepListener {
  private readonly run: Run;
  private readonly definitions: readonly Definitions[];
  private readonly byteLimit: number;
  /** Normalises the vectors when the run's method does not. */
  private readonly ownSteps: AngleSteps | undefined;
  private header: TraceChunk["header"];
  private records = new Float64Array(1024);
  private size = 0;
  private flushedBytes = 0;
  private full = false;

  constructor(run: Run, byteLimit: number = limits.traceBytes) {
    const { explicit: model, settings, lookup } = run;
    const parts = withDefinitions(model, run.parts);
    this.run = run;
    this.byteLimit = byteLimit;
    this.header = { settings, parts };
    this.definitions = parts.map(({ variables, definitions }) => {
      const outputs = definitions.map((index) => named(model.definitions[index].name));
      const program = new Program(model, lookup, outputs);
      const places = new Map(variables.map((variable, i) => [variable, i]));
      return { program, indices: program.inputs.map(({ variable }) => places.get(variable) ?? -1) };
    });
    const steps =
      run.angleSteps ?? run.linearSteps ?? (this.ownSteps = new AngleSteps(model, parts, { angle: Math.PI }, lookup));
    steps.listener = this;
    run.observe(this);
  }

  /** The size of what the next `flush` will give. */
  get pendingBytes(): number {
    return this.size * Float64Array.BYTES_PER_ELEMENT;
  }

  /** What was recorded since the last flush, and the buffers that a message may transfer. */
  flush(): { chunk: TraceChunk; transfer: ArrayBuffer[] } {
    const records = this.records.slice(0, this.size);
    const chunk = { header: this.header, implicit: this.run.implicitValues(), records };
    this.flushedBytes += this.pendingBytes;
    this.header = undefined;
    this.size = 0;
    return { chunk, transfer: [records.buffer] };
  }

  piece(piece: Piece): void {
    this.ownSteps?.piece(piece);
    const variables = this.run.parts[piece.part].variables.length;
    const definitions = this.definitions[piece.part];
    const extremes = fields.piece.extremes;
    const offsets = extremes + 2 * (variables + definitions.program.outputs.length);
    let size = offsets + variables + 1;
    const at = this.open(size + variables * (maxDegree + 1));
    const { records } = this;
    records[at + fields.piece.part] = piece.part;
    records[at + fields.piece.start] = piece.start;
    records[at + fields.piece.length] = piece.length;
    records[at + fields.piece.end] = pieceEnds.indexOf(piece.end);
    for (let i = 0; i < variables; i++) {
      course.cut(piece.variable(i, course.coefficients));
      records[at + offsets + i] = size;
      for (let k = 0; k <= course.degree; k++) records[at + size++] = course.coefficients[k];
      for (let j = 0; j <= course.stretches; j++) widen(records, at + extremes + 2 * i, course.values[j], j === 0);
    }
    records[at + offsets + variables] = size;
    this.probe(definitions, piece, at, at + offsets, at + extremes + 2 * variables);
    this.close(kind.piece, size);
  }

  jump(event: JumpEvent, automaton: number): void {
    this.ownSteps?.jump(event, automaton);
    const { tie = [] } = event;
    const at = this.open(fields.jump.tie + tie.length);
    this.records[at + fields.jump.automaton] = automaton;
    this.records[at + fields.jump.edge] = explicitEdge(event);
    this.records[at + fields.jump.time] = event.time;
    this.closeWith(kind.jump, fields.jump.tie, tie);
  }

  scaled({ watch, entry, range, levels }: Dial, time: number): void {
    const at = this.open(fields.scale.levels + levels.length);
    const { records } = this;
    records[at + fields.scale.automaton] = watch.automaton;
    records[at + fields.scale.watch] = watch.index;
    records[at + fields.scale.location] = watch.location;
    records[at + fields.scale.time] = time;
    records[at + fields.scale.entry] = entry;
    records[at + fields.scale.range] = range;
    this.closeWith(kind.scale, fields.scale.levels, levels);
  }

  stepped(dial: Dial, aim: Aim, time: number): boolean {
    if (this.ownSteps) return true;
    const at = this.openRequest(fields.step.size, dial, aim);
    this.records[at + fields.step.time] = time;
    this.close(kind.step, fields.step.size);
    return !this.full;
  }

  halved(part: number, dial: Dial | undefined, aim: Aim, length: number, errors: readonly number[]): void {
    const at = this.openRequest(fields.trials.errors + errors.length, dial, aim);
    this.records[at + fields.trials.part] = part;
    this.records[at + fields.trials.length] = length;
    this.closeWith(kind.trials, fields.trials.errors, errors);
  }

  /** Writes the extremes of the part's `let`s, from the polynomials already in the record. */
  private probe({ program, indices }: Definitions, piece: Piece, at: number, offsets: number, out: number): void {
    const { records } = this;
    const { inputs, outputs, values } = program;
    for (let j = 0; j <= probes && outputs.length > 0; j++) {
      for (let i = 0; i < inputs.length; i++) {
        const from = records[offsets + indices[i]];
        values[inputs[i].slot] = valueAt(records, at + from, records[offsets + indices[i] + 1] - from - 1, j / probes);
      }
      program.run(piece.start + (j / probes) * piece.length);
      for (let i = 0; i < outputs.length; i++) widen(records, out + 2 * i, values[outputs[i]], j === 0);
    }
  }

  /** Makes room for a record of at most `size` numbers, and returns where it starts. */
  private open(size: number): number {
    if (this.size + size > this.records.length) {
      const larger = new Float64Array(2 * this.size + size);
      larger.set(this.records.subarray(0, this.size));
      this.records = larger;
    }
    return this.size;
  }

  private openRequest(size: number, dial: Dial | undefined, aim: Aim): number {
    const at = this.open(size);
    this.records[at + fields.step.automaton] = dial ? dial.watch.automaton : -1;
    this.records[at + fields.step.watch] = dial ? dial.watch.index : -1;
    this.records[at + fields.step.aim] = aims.indexOf(aim);
    return at;
  }

  private closeWith(recordKind: number, field: number, list: readonly number[]): void {
    for (let i = 0; i < list.length; i++) this.records[this.size + field + i] = list[i];
    this.close(recordKind, field + list.length);
  }

  private close(recordKind: number, size: number): void {
    this.records[this.size] = head(recordKind, size);
    this.size += size;
    if (this.full || this.flushedBytes + this.pendingBytes <= this.byteLimit) return;
    this.full = true;
    this.run.stop(
      `The trace has reached its limit of ${Math.round(this.byteLimit / 2 ** 20)} MB. ` +
        "Try a shorter run, a wider angle or a looser tolerance, or the command line, which keeps no trace.",
    );
  }
}

function widen(records: Float64Array, cell: number, value: number, first: boolean): void {
  if (first) {
    records[cell] = Infinity;
    records[cell + 1] = -Infinity;
  }
  if (value < records[cell]) records[cell] = value;
  if (value > records[cell + 1]) records[cell + 1] = value;
}

/** Gives each `let` to the one part that it reads; to the first if it reads none; and to none if it reads several. */
function withDefinitions(model: Model, parts: readonly Part[]): RecordedPart[] {
  const [none, several] = [-1, -2];
  const names = namesOf(model);
  const homes = new Map<string, number>();
  parts.forEach(({ variables }, part) => {
    for (const { name } of variables.map((index) => model.variables[index])) {
      if (names.moves(named(name))) homes.set(name, part);
    }
  });

  const homeOf: (name: string) => number = names.throughDefinitions(homes, (_, definition) => {
    const read = new Set(definition ? namesIn(definition).filter(Boolean).map(homeOf) : []);
    read.delete(none);
    return read.size > 1 ? several : ([...read][0] ?? none);
  });

  const recorded = parts.map(({ variables, automata }) => ({ variables, automata, definitions: new Array<number>() }));
  model.definitions.forEach(({ name }, index) => {
    const home = homeOf(name);
    if (home !== several) recorded[Math.max(home, 0)]?.definitions.push(index);
  });
  return recorded;
}
