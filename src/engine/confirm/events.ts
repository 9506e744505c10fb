import { limits, walk, type Edge, type Model } from "../../model/index.ts";
import type { Status } from "../result.ts";
import { noDigit } from "./thresholds.ts";

/** The run, or its repeat. */
export type Which = 0 | 1;

/** How far a run has come. It has a status once it has ended. */
export interface Progress {
  readonly time: number;
  readonly status?: Status;
}

/** A jump of one run that the other does not take at that time. */
export interface Unmatched {
  readonly which: Which;
  /** Indices into the explicit model's `automata`, and that automaton's `edges`. */
  readonly automaton: number;
  readonly edge: number;
  readonly time: number;
  /** When the other run takes that edge, if it is the next that it takes. */
  readonly otherTime?: number;
}

interface Jump {
  readonly edge: number;
  readonly time: number;
}

/** Jumps that wait for a partner are judged at once beyond this many, which is more than one instant can have. */
const mostWaiting = 2 * limits.jumpsAtOnce;

/** One automaton's jumps in one run that have yet to be paired. */
class Waiting {
  /** The time of the last jump that was dealt with. */
  last = -Infinity;
  private jumps: Jump[] = [];
  private start = 0;

  get next(): Jump | undefined {
    return this.jumps.at(this.start);
  }

  get afterNext(): Jump | undefined {
    return this.jumps.at(this.start + 1);
  }

  get length(): number {
    return this.jumps.length - this.start;
  }

  push(jump: Jump): void {
    this.jumps.push(jump);
  }

  shift(): void {
    this.last = this.jumps[this.start++].time;
    if (2 * this.start < this.jumps.length) return;
    this.jumps = this.jumps.slice(this.start);
    this.start = 0;
  }
}

/**
 * Pairs the jumps of two runs as they come, and forgets each pair. Each automaton is followed by itself, so the order
 * of simultaneous jumps in a network does not matter.
 */
export class EventPairing {
  /** The greatest difference in time within a pair, as a share of that time. Undefined until there is a pair. */
  difference: number | undefined = undefined;
  /** The earliest jump that shows that the runs have parted. */
  unmatched: Unmatched | undefined = undefined;
  private readonly model: Model;
  private readonly resolution: number;
  private readonly end: number;
  private readonly onLag: (from: number, to: number) => void;
  private readonly waiting: readonly (readonly [Waiting, Waiting])[];
  /** When each edge of each automaton was last taken by both. */
  private readonly taken: readonly Float64Array[];
  private readonly unsettled = new Set<number>();

  /** `onLag` is told of each interval in which one run has jumped and the other has yet to. */
  constructor(model: Model, resolution: number, end: number, onLag: (from: number, to: number) => void) {
    this.model = model;
    this.resolution = resolution;
    this.end = end;
    this.onLag = onLag;
    this.waiting = model.automata.map(() => [new Waiting(), new Waiting()]);
    this.taken = model.automata.map(({ edges }) => new Float64Array(edges.length));
  }

  add(which: Which, automaton: number, jump: Jump): void {
    this.waiting[automaton][which].push(jump.edge < 0 ? { time: jump.time, edge: 0 } : jump);
    this.unsettled.add(automaton);
  }

  /** Deals with every jump that can be judged now that the runs have come this far. */
  settle(progress: readonly [Progress, Progress]): void {
    for (const automaton of this.unsettled) {
      while (this.settleNext(automaton, progress));
      if (this.waiting[automaton].every(({ length }) => length === 0)) this.unsettled.delete(automaton);
    }
  }

  /** Times this close to `time` cannot be told from it. */
  slackAt(time: number): number {
    return (this.resolution + (this.difference ?? 0)) * (time || this.resolution * this.end);
  }

  /** Returns whether a jump was dealt with. */
  private settleNext(automaton: number, progress: readonly [Progress, Progress]): boolean {
    const both = this.waiting[automaton];
    const which = (both[0].next?.time ?? Infinity) <= (both[1].next?.time ?? Infinity) ? 0 : 1;
    const [own, other] = [both[which], both[1 - which]];
    const [jump, partner] = [own.next, other.next];
    if (!jump) return false;
    const { edge, time } = jump;
    const slack = this.slackAt(time);
    const reach = time + Math.max(slack, noDigit * (time - this.taken[automaton][edge]));
    if (partner?.edge === edge && partner.time <= reach) {
      this.difference = Math.max(
        this.difference ?? 0,
        (partner.time - time) / (time > 0 ? partner.time : this.end || 1),
      );
      this.taken[automaton][edge] = time;
      this.onLag(time, partner.time);
      own.shift();
      other.shift();
      return true;
    }
    const { time: reached, status } = progress[1 - which];
    const partnerMayCome = !partner && !status && reached <= reach;
    const companionMayCome = !own.afterNext && !progress[which].status && progress[which].time <= time + slack;
    if ((partnerMayCome || companionMayCome) && own.length + other.length <= mostWaiting) return false;

    // Where both runs jump, jumps that cannot be told apart in time may come in any order and number. What they
    // change shows in the state.
    const isNear = (each: number | undefined): boolean => each !== undefined && Math.abs(each - time) <= slack;
    const simultaneous = [own.last, own.afterNext?.time].some(isNear) && [other.last, partner?.time].some(isNear);
    // Where jumps accumulate, one run may follow more of them than the other before it goes to their limit.
    const accumulating = partner ? isZeno(this.model.automata[automaton].edges[partner.edge]) : status === "zeno";
    const pastEnd = status !== undefined && time + slack >= reached;
    if (simultaneous || accumulating || pastEnd) {
      this.onLag(time, time + slack);
      own.shift();
      return true;
    }
    if (time < (this.unmatched?.time ?? Infinity)) {
      this.unmatched = { which, automaton, edge, time, otherTime: partner?.edge === edge ? partner.time : undefined };
    }
    return false;
  }
}

function isZeno({ guard }: Edge): boolean {
  let found = false;
  if (guard) walk(guard, ({ kind }) => (found ||= kind === "zeno"));
  return found;
}
