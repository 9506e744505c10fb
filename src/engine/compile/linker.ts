import { entryTest } from "./entry.ts";
import { Op, reachable, Trait } from "./graph.ts";
import type { Atom, Entry, Mode, ModeParts, Move, Surface } from "./mode.ts";
import type { Program } from "./program.ts";
import { Resolution } from "./resolution.ts";
import { givenResets, slidingParts } from "./sliding.ts";
import { keyOf } from "./test.ts";

/** Modes are cheap to link again, so the cache is simply emptied when it holds this many flows and atoms. */
const cacheBudget = 100_000;
/** A large network seldom returns to a mode, and keeping many would only burden the garbage collector. */
const networkBudget = 2000;

/**
 * Links modes from a part's one graph as a run reaches them. The product of locations is never built,
 * and a jump compiles nothing: it selects nodes that are already there.
 *
 * A configuration is a list of whole numbers: each automaton's location, then what is assumed of each switch,
 * power and waiting move, in the order in which they were first met. Missing entries are 0.
 */
export class Linker {
  readonly program: Program;
  /** The configuration at time 0. */
  readonly initial: number[] = [];
  /** The length of a full configuration. */
  size: number;
  /** The moves whose target invariants have been asked for. */
  readonly entries = new Map<string, Entry>();
  /** For each slot, the atoms that read it. */
  readonly readers: (number[] | undefined)[] = [];
  private readonly atomOfNode = new Map<number, Atom>();
  private readonly indices = new Map<number, number>();
  private readonly centres = new Map<number, number>();
  private readonly modes = new Map<number, Mode>();
  private modeCount = 0;
  private cached = 0;

  constructor(program: Program) {
    this.program = program;
    this.size = program.automata.length;
    for (const { source } of program.automata) this.initial.push(source.initial);
  }

  /** `likely` is tried first. */
  mode(configuration: readonly number[], likely?: Mode): Mode {
    if (likely?.plain && same(likely.configuration, configuration)) return likely;
    let hash = 0;
    for (let i = 0; i < configuration.length; i++) {
      if (configuration[i] !== 0) hash = Math.imul(hash ^ (hash >>> 15) ^ (i << 12), 0x2c1b3c6d) + configuration[i];
    }
    hash &= 0x3fffffff;
    const known = this.modes.get(hash);
    if (known && same(known.configuration, configuration)) return known;
    if (this.cached > (this.program.automata.length > 16 ? networkBudget : cacheBudget)) {
      this.modes.clear();
      this.cached = 0;
    }
    const mode = this.finish(new Resolution(this, configuration).parts(), configuration, true);
    this.cached += 10 + mode.flows.length + mode.atoms.length;
    this.modes.set(hash, mode);
    return mode;
  }

  /** The Filippov mode between `a` and `b`, with the guards and invariants of `base`. */
  slide(base: Mode, a: Mode, b: Mode, surface: Surface): Mode {
    let mode = a.slides.get(b);
    if (!mode || mode.exits !== base.exits || mode.surfaces.at(-1)?.atom !== surface.atom) {
      if (a.slides.size > 16) a.slides.clear();
      a.slides.set(b, (mode = this.finish(slidingParts(this, base, a, b, surface), base.configuration)));
    }
    return mode;
  }

  /** The mode that a move leads to, as seen from before its resets. */
  afterResets(mode: Mode, move: Move): Mode {
    const resets = move.flatMap((edge) => edge.resets);
    return resets.length === 0 ? mode : this.finish(givenResets(this.program.graph, mode, resets), mode.configuration);
  }

  /** The same mode, watching one more atom. */
  watching(mode: Mode, atom: Atom): Mode {
    return mode.atoms.includes(atom)
      ? mode
      : this.finish({ ...mode, atoms: [...mode.atoms, atom] }, mode.configuration);
  }

  /** What must hold before a move for its targets' invariants to hold after it; nothing if they have none. */
  entry(mode: Mode, move: Move): Entry | undefined {
    const key = move.length === 1 ? move[0].id : move.map(({ id }) => id).join();
    if (mode.entries.has(key)) return mode.entries.get(key);
    const test = entryTest(this.program, mode.configuration, move);
    let entry = test && this.entries.get(keyOf(test));
    if (test && !entry) this.entries.set(keyOf(test), (entry = { index: this.size++, test }));
    mode.entries.set(key, entry);
    return entry;
  }

  atom(node: number): Atom {
    let atom = this.atomOfNode.get(node);
    if (!atom) {
      const { graph } = this.program;
      const [lead, level] = this.split(node);
      atom = { id: this.atomOfNode.size, node, partial: graph.has(node, Trait.Partial), lead, level };
      this.atomOfNode.set(node, atom);
      for (const each of reachable(graph, [node])) {
        if (graph.op[each] === Op.Slot) (this.readers[graph.value[each]] ??= []).push(atom.id);
      }
    }
    return atom;
  }

  /** Where configurations hold what is assumed of a switch's margin, or (as `~node`) of a power. */
  indexOf(key: number): number {
    let index = this.indices.get(key);
    if (index === undefined) this.indices.set(key, (index = this.size++));
    return index;
  }

  /** The node of the slot that stands for a `Centre` node. */
  centreOf(node: number): number {
    let slot = this.centres.get(node);
    if (slot === undefined) this.centres.set(node, (slot = this.program.addSlot(undefined, 0)));
    return slot;
  }

  private split(node: number): [number, number] {
    const { graph } = this.program;
    const leads = (each: number): boolean =>
      (graph.op[each] === Op.Slot || graph.op[each] === Op.Time) && graph.has(each, Trait.Moving);
    const rests = (each: number): boolean => !graph.has(each, Trait.Moving);
    const a = graph.a[node];
    const b = graph.b[node];
    if (leads(node)) return [node, graph.zero];
    if (graph.op[node] === Op.Subtract && leads(a) && (rests(b) || leads(b))) return [a, b];
    if (graph.op[node] === Op.Add && leads(a) && rests(b)) return [a, graph.negate(b)];
    if (graph.op[node] === Op.Add && leads(b) && rests(a)) return [b, graph.negate(a)];
    return [-1, -1];
  }

  private finish(parts: ModeParts, configuration: readonly number[], plain = false): Mode {
    const { flows, updates, atoms, borders, switches, centres, powers, exits, invariants, crossings } = parts;
    const { waiting, margins, surfaces, fault, saturated } = parts;
    // Spelled out so that every mode has the same hidden class.
    return {
      id: this.modeCount++,
      configuration: configuration.slice(),
      plain,
      flows,
      updates,
      atoms,
      borders,
      switches,
      centres,
      powers,
      exits,
      invariants,
      crossings,
      waiting,
      margins,
      surfaces,
      fault,
      saturated,
      entries: new Map(),
      slides: new Map(),
      tapes: new Map(),
    };
  }
}

function same(a: readonly number[], b: readonly number[]): boolean {
  const common = Math.min(a.length, b.length);
  for (let i = 0; i < common; i++) if (a[i] !== b[i]) return false;
  const longer = a.length > b.length ? a : b;
  for (let i = common; i < longer.length; i++) if (longer[i] !== 0) return false;
  return true;
}
