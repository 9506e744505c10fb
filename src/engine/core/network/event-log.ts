import type { Observer } from "../../observer.ts";
import type { JumpEvent } from "../../result.ts";
import { objects } from "../shapes.ts";

interface Held {
  readonly time: number;
  readonly event: JumpEvent;
  readonly automaton: number;
  readonly part: number;
}

/** Hands events to the result and the observers in order of time, holding back those of parts that have run ahead. */
export class EventLog {
  readonly events: JumpEvent[] = objects();
  count = 0;
  private readonly observers: readonly Observer[];
  private readonly keep: boolean;
  /** Events that the observers have had already, from an earlier attempt at this run. */
  private readonly told: number;
  private readonly held: Held[] = objects();

  constructor(observers: readonly Observer[], keep: boolean, told: number) {
    this.observers = observers;
    this.keep = keep;
    this.told = told;
  }

  /** Whether anyone reads the events, rather than just their count. */
  get wanted(): boolean {
    return this.keep || this.observers.length > 0;
  }

  add(event: JumpEvent, automaton: number): void {
    const { observers } = this;
    if (this.keep) this.events.push(event);
    if (++this.count > this.told) for (let i = 0; i < observers.length; i++) observers[i].jump?.(event, automaton);
  }

  hold(event: JumpEvent, automaton: number, part: number): void {
    this.held.push({ time: event.time, event, automaton, part });
  }

  /** Adds the held events from before `time`, which every part has reached. */
  release(time: number): void {
    const { held } = this;
    // Each part's events are in order already, which the sort makes use of.
    held.sort((a, b) => (a.time < b.time ? -1 : a.time > b.time ? 1 : a.part - b.part));
    let count = 0;
    for (; count < held.length && held[count].time < time; count++) this.add(held[count].event, held[count].automaton);
    held.splice(0, count);
  }
}
