import { scramble } from "../../model/random.ts";
import { Atoms } from "./atoms.ts";
import { Dependencies } from "./dependencies.ts";
import { entryTest } from "./entry.ts";
import { Link, type Configuration } from "./link.ts";
import { perMode, type Entry, type Mode, type Move, type Relay } from "./mode.ts";
import type { Program } from "./program.ts";
import type { Answers, Question } from "./questions.ts";
import { keyOf } from "./test.ts";

/** Modes are cheap to link again, so the cache is simply emptied when it holds this many flows and atoms. */
const cacheBudget = 100_000;
/** A network of many automata seldom returns to a mode, and keeping many would only burden the garbage collector. */
const manyAutomata = 16;
const networkBudget = 2000;
/** What a mode costs beside its flows and atoms, in the same units. */
const modeOverhead = 10;

/** A node of the tree of modes, which branches on each location and then on each answer. */
interface Fork {
  readonly next: (Fork | undefined)[];
  others: Map<number | string, Fork> | undefined;
  question: Question | undefined;
  mode: Mode | undefined;
}

const newFork = (): Fork => ({ next: [], others: undefined, question: undefined, mode: undefined });

/** Locations and branches are small whole numbers from -1 up, and index an array. */
const mostIndexed = 64;

function follow(fork: Fork, key: number | string): Fork {
  const { next } = fork;
  const found = typeof key === "number" && key >= -1 && key + 1 < next.length ? next[key + 1] : undefined;
  return found === undefined ? branch(fork, key) : found;
}

function branch(fork: Fork, key: number | string): Fork {
  if (typeof key === "number" && key >= -1 && key < mostIndexed) return (fork.next[key + 1] = newFork());
  const others = (fork.others ??= new Map<number | string, Fork>());
  let next = others.get(key);
  if (next === undefined) others.set(key, (next = newFork()));
  return next;
}

const entriesOf = perMode(() => new Map<number | string, Entry | null>());

/**
 * Links modes from a part's one graph as a run reaches them. The product of locations is never built,
 * and a jump to a mode that has been seen compiles nothing.
 */
export class Linker {
  readonly program: Program;
  readonly atoms: Atoms;
  readonly dependencies: Dependencies;
  private readonly entries = new Map<string, Entry>();
  private readonly relays = new Map<string, Relay>();
  private root = newFork();
  private cached = 0;

  constructor(program: Program) {
    this.program = program;
    this.atoms = new Atoms(program.graph);
    this.dependencies = new Dependencies(program);
  }

  /** The mode that a configuration and the answers select. Answers must not change during the call. */
  mode(configuration: Configuration, answers: Answers): Mode {
    let fork = this.forkOf(configuration);
    while (fork.question !== undefined) fork = follow(fork, answers.answer(fork.question));
    return fork.mode ?? this.link(configuration, answers);
  }

  /** What must hold before a move for its targets' invariants to hold after it; nothing if they have none. */
  entry(mode: Mode, locations: readonly number[], move: Move): Entry | undefined {
    const known = entriesOf(mode, undefined);
    const moveKey = move.length === 1 ? move[0].id : move.map(({ id }) => id).join();
    const found = known.get(moveKey);
    if (found !== undefined) return found ?? undefined;
    const test = entryTest(this.program, locations, move);
    const entry = test && intern(this.entries, { key: keyOf(test), test });
    known.set(moveKey, entry ?? null);
    return entry;
  }

  /** The one object that stands for all equal relays. */
  relay(relay: Relay): Relay {
    return intern(this.relays, relay);
  }

  private forkOf({ locations, relays, waiting }: Configuration): Fork {
    let fork = this.root;
    for (let i = 0; i < locations.length; i++) fork = follow(fork, locations[i]);
    if (relays.length + waiting.length === 0) return fork;
    return branch(fork, [...relays, ...waiting].map(({ key }) => key).join(";"));
  }

  private link(configuration: Configuration, answers: Answers): Mode {
    if (this.cached > (this.program.automata.length > manyAutomata ? networkBudget : cacheBudget)) {
      this.root = newFork();
      this.cached = 0;
    }
    let fork = this.forkOf(configuration);
    let key = configuration.locations.reduce((hash, location) => scramble(hash + location + 1), 0);
    let plain = configuration.relays.length + configuration.waiting.length === 0;
    const recording = {
      answer(question: Question): number {
        const answer = answers.answer(question);
        plain = false;
        fork.question = question;
        fork = follow(fork, answer);
        key = scramble(key + answer + 2);
        return answer;
      },
    };
    const mode = new Link(this.program, this.atoms, configuration, recording).mode(() => ({
      key: key >>> 2,
      selectedBy: plain ? configuration.locations.slice() : undefined,
    }));
    this.cached += modeOverhead + mode.flows.length + mode.atoms.length;
    return (fork.mode = mode);
  }
}

function intern<T extends { readonly key: string }>(known: Map<string, T>, item: T): T {
  if (!known.has(item.key)) known.set(item.key, item);
  return known.get(item.key) ?? item;
}
