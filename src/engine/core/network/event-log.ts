import type { Observer } from "../../observer.ts";
import type { JumpEvent } from "../../result.ts";

interface Held {
  readonly event: JumpEvent;
  readonly automaton: number;
  readonly part: number;
}

/** Hands events to the result and the observers in order of time, holding back those of parts that have run ahead. */
export class EventLog {
  readonly events: JumpEvent[] = [];
  count = 0;
  private readonly observers: readonly Observer[];
  private readonly keep: boolean;
  /** Events that the observers have had already, from an earlier attempt at this run. */
  private readonly told: number;
  private held: Held[] = [];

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
    this.held.push({ event, automaton, part });
  }

  /** Adds the held events from before `time`, which every part has reached. */
  release(time: number): void {
    const due = this.held.filter(({ event }) => event.time < time);
    this.held = this.held.filter(({ event }) => event.time >= time);
    due.sort((a, b) => a.event.time - b.event.time || a.part - b.part);
    for (const { event, automaton } of due) this.add(event, automaton);
  }
}
