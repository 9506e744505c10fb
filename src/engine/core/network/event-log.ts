import type { Observer } from "../../observer.ts";
import type { JumpEvent } from "../../result.ts";
import { objects } from "../shapes.ts";

interface Held {
  readonly time: number;
  readonly event: JumpEvent;
  readonly automaton: number;
  readonly rank: number;
}

const precedes = (a: Held, b: Held): boolean => a.time < b.time || (a.time === b.time && a.rank < b.rank);

/** Sorts by merging the stretches that are in order, as each part's are. The built-in sort's calls would cost five times more. */
function merged(held: Held[]): Held[] {
  let ends: number[] = [];
  for (let i = 1; i <= held.length; i++) if (i === held.length || precedes(held[i], held[i - 1])) ends.push(i);
  let [from, to] = [held, held.slice()];
  for (; ends.length > 1; [from, to] = [to, from]) {
    const joined: number[] = [];
    for (let run = 0, at = 0; run < ends.length; run += 2) {
      const middle = ends[run];
      const end = run + 1 < ends.length ? ends[run + 1] : middle;
      for (let left = at, right = middle; at < end; at++)
        to[at] = right < end && (left === middle || precedes(from[right], from[left])) ? from[right++] : from[left++];
      joined.push(end);
    }
    ends = joined;
  }
  return from;
}

/** Hands events to the result and the observers in order of time, holding back those of parts that have run ahead. */
export class EventLog {
  readonly events: JumpEvent[] = objects();
  count = 0;
  private readonly observers: readonly Observer[];
  private readonly keep: boolean;
  /** Events that the observers have had already, from an earlier attempt at this run. */
  private readonly told: number;
  private held: Held[] = objects();

  constructor(observers: readonly Observer[], keep: boolean, told: number) {
    this.observers = observers;
    this.keep = keep;
    this.told = told;
  }

  /** Whether only their count is wanted. */
  get unread(): boolean {
    return this.observers.length === 0 && !this.keep;
  }

  add(event: JumpEvent, automaton: number): void {
    const { observers } = this;
    if (this.keep) this.events.push(event);
    if (++this.count > this.told) for (let i = 0; i < observers.length; i++) observers[i].jump?.(event, automaton);
  }

  hold(event: JumpEvent, automaton: number, rank: number): void {
    this.held.push({ time: event.time, event, automaton, rank });
  }

  /** Adds the held events from before `time`, which every part has reached. */
  release(time: number): void {
    const held = (this.held = merged(this.held));
    let count = 0;
    for (; count < held.length && held[count].time < time; count++) this.add(held[count].event, held[count].automaton);
    held.splice(0, count);
  }
}
