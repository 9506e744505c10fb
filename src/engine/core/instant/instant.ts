import { limits, type Settings } from "../../../model/index.ts";
import type { Exit, Move } from "../../compile/mode.ts";
import type { CompiledEdge } from "../../compile/program.ts";
import { randomAt } from "../../../model/random.ts";
import { none } from "../shapes.ts";
import type { Jumps } from "./jumps.ts";
import { endlessEdge, loopEnding } from "./loop.ts";
import { Slides } from "./slides.ts";

/** From a part's state and signs to the jumps of one instant, one move at a time. */
export class Instant {
  readonly jumps: Jumps;
  readonly slides: Slides;
  /** After `find`: the moves to choose from, all of one automaton. */
  candidates: readonly Move[] = none;
  /** The random numbers drawn so far. Each part has a stream of its own, so the order in which parts act changes nothing. */
  draws = 0;
  private readonly settings: Settings;
  private readonly seed: number;
  /** Told of the slots that the end of a slide has written. */
  private readonly wrote: (slots: readonly number[]) => void;
  private count = 0;
  /** The candidate, if it is a firing that was found without settling the mode. */
  private foreknown: Exit | undefined = undefined;
  /** Whether a copy has been run to the end of this instant, and the edge that it found to be taken without end. */
  private foreseen = false;
  private endless: CompiledEdge | undefined = undefined;

  constructor(jumps: Jumps, settings: Settings, seed: number, wrote: (slots: readonly number[]) => void) {
    this.jumps = jumps;
    this.slides = new Slides(jumps);
    this.settings = settings;
    this.seed = seed;
    this.wrote = wrote;
  }

  copy(): Instant {
    const copy = new Instant(this.jumps.copy(), this.settings, this.seed, () => {});
    copy.slides.assign(this.slides);
    copy.draws = this.draws;
    copy.count = this.count;
    copy.foreseen = true;
    return copy;
  }

  open(): void {
    this.count = 0;
    this.foreseen = false;
    this.endless = undefined;
    this.slides.open();
  }

  /** Returns whether some move is enabled. If none is, the part is in the mode in which time passes. */
  find(): boolean {
    const { jumps, slides } = this;
    this.foreknown = jumps.rules === undefined ? undefined : jumps.rules.next();
    if (this.foreknown !== undefined) {
      this.candidates = this.foreknown.only;
      return true;
    }
    for (;;) {
      if (slides.path.length > 0) {
        this.candidates = [slides.path[0]];
        return true;
      }
      const dropped = slides.review();
      if (dropped !== undefined) {
        this.wrote(jumps.resets.written);
        slides.resume(dropped);
      } else if (!this.gather()) return this.settings.edges === "latest" && this.unblock();
      else if (!this.chatters()) return true;
    }
  }

  /** Takes one of the candidates, and returns it. Throws an `Ending` if it would begin another turn of an endless cycle. */
  take(): Move {
    const { jumps, candidates } = this;
    if (this.count > 0 && !this.foreseen) this.foresee();
    const random = candidates.length > 1 && this.settings.ties === "random";
    const move = candidates[random ? Math.floor(randomAt(this.seed, ++this.draws) * candidates.length) : 0];
    const repeats = move[0] === this.endless && jumps.guards.wasTaken(move[0]);
    if (repeats || ++this.count > limits.jumpsAtOnce) throw loopEnding(jumps.state, move[0]);
    if (this.foreknown === undefined) jumps.take(move, candidates);
    else jumps.apply(move, false);
    this.slides.jumped(move);
    return move;
  }

  /** Once an edge could be taken a second time, a copy finds out whether that goes on for ever. */
  private foresee(): void {
    this.foreseen = this.candidates.some((move) => this.jumps.guards.wasTaken(move[0]));
    if (this.foreseen) this.endless = endlessEdge(this.copy());
  }

  /** The enabled moves of the first automaton that has any. */
  private gather(): boolean {
    const { jumps } = this;
    const { exits } = jumps.mode();
    for (let automaton = 0; automaton < exits.length; automaton++) {
      const moves = jumps.gather(automaton);
      if (moves.length === 0) continue;
      this.candidates = moves;
      return true;
    }
    return false;
  }

  /** Whether the candidates begin a slide. If not, one that would go straight back gives way to one that leads on. */
  private chatters(): boolean {
    const { slides, candidates } = this;
    for (let i = 0; i < candidates.length; i++) if (slides.consider(candidates[i])) return true;
    if (candidates.length > 1) this.preferOnward();
    return false;
  }

  private preferOnward(): void {
    const { slides, candidates, jumps } = this;
    const goesBack = ({ automaton, source }: CompiledEdge): boolean =>
      source.from !== source.to &&
      jumps.state.program.automata[automaton].locations[source.to].edges.some((edge) => jumps.guards.wasTaken(edge));
    const onward = candidates.filter((move) => !(move.some(goesBack) && slides.mayChatter(move)));
    if (onward.length > 0) this.candidates = onward;
  }

  /** With `edges latest`, an automaton that can neither stay nor leave may yet be freed by another's jump. */
  private unblock(): boolean {
    const { jumps } = this;
    const mode = jumps.mode();
    const automata = [...mode.exits.keys()];
    if (automata.every((automaton) => jumps.chatters(automaton) || jumps.guards.letsTimePass(mode, automaton)))
      return false;
    const changes = (move: Move): boolean =>
      move.some(({ source, resets }) => source.from !== source.to || resets.length > 0);
    return automata.some((automaton) => {
      this.candidates = jumps.gather(automaton, false).filter(changes);
      return this.candidates.length > 0;
    });
  }
}
