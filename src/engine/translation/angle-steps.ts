import { limits, type Lookup, type Model, type Settings } from "../../model/index.ts";
import type { Observer, Part, Piece } from "../observer.ts";
import type { JumpEvent } from "../result.ts";
import { Course } from "./course.ts";
import { Dials, slack, type Aim, type Dial, type StepListener } from "./dial.ts";

/** A range this much smaller than one piece's motion is a rounded 0, as after a bounce. */
const negligible = 1e-6;

/** A dial's vector on its way through one piece. */
class Hand {
  readonly course = new Course();
  dial!: Dial;
  /** Where it stands: in which stretch of the course, and at what normalised value. */
  stretch = 0;
  normalised = NaN;
  /** Where its request ends. */
  targetStretch = 0;
  target = NaN;
  aim: Aim = "angle";
}

// Shared by all runs, since typed arrays cost more to make than a short run takes.
const hands: Hand[] = [];

/**
 * Algorithm 1's steps, on the polynomials of `fa`. Each guard's vector asks for the time to its angle, or to turn by
 * the maximum angle; the least request wins; and the end of a piece ends a step too.
 */
export class AngleSteps implements Observer {
  /** The steps so far. Counting ends just above `limits.steps`. */
  count = 0;
  listener: StepListener | undefined = undefined;
  private readonly parts: readonly Part[];
  private readonly dials: Dials;
  private readonly angle: number;
  private readonly cosine: number;
  private readonly sine: number;

  constructor(model: Model, parts: readonly Part[], settings: Pick<Settings, "angle">, lookup: Lookup) {
    this.parts = parts;
    this.dials = new Dials(model, parts, lookup);
    this.angle = Math.min(settings.angle, Math.PI);
    this.cosine = Math.cos(this.angle);
    this.sine = Math.sin(this.angle);
  }

  jump(event: JumpEvent, automaton: number): void {
    this.dials.leave(automaton, event);
  }

  piece(piece: Piece): void {
    const { automata } = this.parts[piece.part];
    let moving = 0;
    for (let i = 0; i < automata.length; i++) {
      const dials = this.dials.of(piece.part, automata[i], piece.locations[i]);
      for (let j = 0; j < dials.length; j++) {
        if (moving === hands.length) hands.push(new Hand());
        if (this.start(hands[moving], dials[j], piece)) moving++;
      }
    }
    if (moving === 1) this.turnAlone(hands[0], piece);
    else if (moving > 1) this.turnTogether(moving, piece);
    this.count++;
  }

  /** Puts the hand at the start of the piece, and returns whether it moves. */
  private start(hand: Hand, dial: Dial, piece: Piece): boolean {
    const { course } = hand;
    const degree = polynomialOf(dial, piece, course.coefficients);
    if (degree < 0 || (dial.entered && !dial.branches && this.idles(dial, course.coefficients, degree))) return false;
    course.cut(degree);
    const { values, stretches } = course;
    if (!dial.entered) {
      dial.enter(values[0], Math.sign(values[1] - values[0]));
      this.listener?.scaled(dial, piece.start);
    }
    hand.dial = dial;
    hand.stretch = 0;
    const farthest = farthestFromEntry(hand);
    // Another automaton's reset can put the value off the circle.
    if (dial.range < negligible * farthest || Math.abs(values[0] - dial.entry) > dial.range * (1 + slack)) {
      dial.enlarge(farthest);
      this.listener?.scaled(dial, piece.start);
    }
    hand.normalised = (values[0] - dial.entry) / dial.range;
    const motion = Math.abs(values[1] - values[0]);
    if (motion > limits.steps * this.angle * Math.max(dial.range, farthest)) this.count = limits.steps;
    return stretches > 1 || motion > 0;
  }

  /**
   * Whether the vector surely stays on the circle, clear of its levels and within one maximum angle for the whole
   * piece, by the bound that each s^k lies in [0, 1] and that |Δθ| <= |Δxn| / cos θ. Most pieces are settled here.
   */
  private idles({ entry, range, levels }: Dial, coefficients: Float64Array, degree: number): boolean {
    let sum = 0;
    let width = 0;
    for (let k = 1; k <= degree; k++) {
      sum += coefficients[k];
      width += Math.abs(coefficients[k]);
    }
    const middle = coefficients[0] + sum / 2;
    const farthest = (Math.abs(middle - entry) + width / 2) / range;
    const turn = width / (range * this.angle);
    if (!(turn * turn + farthest * farthest < 1)) return false;
    for (let i = 0; i < levels.length; i++) if (Math.abs(levels[i] - middle) < width / 2) return false;
    return true;
  }

  /** With no rival, a step's time is needed only by a listener. */
  private turnAlone(hand: Hand, piece: Piece): void {
    const { dial, course } = hand;
    const { cosine: cosTurn, sine: sinTurn } = this;
    let time = piece.start;
    while (this.count < limits.steps && this.computeDelta(hand, time)) {
      const direction = hand.target > hand.normalised ? 1 : -1;
      // Full turns follow one another up to the next level, the rim or the stretch's end, and need no new request.
      let bound = -Infinity;
      if (hand.aim === "angle" && !dial.branches) {
        const end = (direction * (course.values[hand.targetStretch + 1] - dial.entry)) / dial.range;
        bound = Math.min(end, dial.clearance(hand.target, direction)) - 2 * slack;
      }
      let sine = direction * hand.target;
      let cosine = Math.sqrt(1 - sine * sine);
      let { count } = this;
      for (;;) {
        count++;
        if (this.listener !== undefined) {
          hand.target = direction * sine;
          this.report(hand, (time = Math.max(time, piece.start + placeOfTarget(hand) * piece.length)));
        }
        const next = sine * cosTurn + cosine * sinTurn;
        cosine = cosine * cosTurn - sine * sinTurn;
        if (!(next < bound && cosine > 0 && count < limits.steps)) break;
        sine = next;
      }
      this.count = count;
      hand.normalised = direction * sine;
      hand.stretch = hand.targetStretch;
    }
  }

  private turnTogether(moving: number, piece: Piece): void {
    let place = 0;
    while (this.count < limits.steps) {
      const time = piece.start + place * piece.length;
      let winner: Hand | undefined;
      let least = Infinity;
      for (let i = 0; i < moving; i++) {
        if (!this.computeDelta(hands[i], time)) continue;
        const asked = placeOfTarget(hands[i]);
        if (asked < least) {
          least = asked;
          winner = hands[i];
        }
      }
      if (winner === undefined) return;
      place = Math.max(place, least);
      for (let i = 0; i < moving; i++) if (hands[i] !== winner) moveTo(hands[i], place);
      winner.normalised = winner.target;
      winner.stretch = winner.targetStretch;
      this.count++;
      this.report(winner, piece.start + place * piece.length);
    }
  }

  /** Sets the hand's target for a step that starts at `time`. Returns false if the piece ends first. */
  private computeDelta(hand: Hand, time: number): boolean {
    const { dial } = hand;
    const { values, stretches } = hand.course;
    let direction = values[hand.stretch + 1] > values[hand.stretch] ? 1 : -1;
    if (dial.branches || direction * hand.normalised >= 1 - slack) this.rescale(hand, direction, time);
    for (let stretch = hand.stretch; stretch < stretches; stretch++) {
      direction = values[stretch + 1] > values[stretch] ? 1 : -1;
      const target = dial.reach(hand.normalised, direction, this.cosine, this.sine, slack);
      if (direction * (values[stretch + 1] - dial.entry) > (direction * target + slack) * dial.range) {
        hand.target = target;
        hand.targetStretch = stretch;
        hand.aim = dial.aim;
        return true;
      }
    }
    return false;
  }

  /** Aims at the levels ahead, and enlarges R if the vector is about to leave the circle. */
  private rescale(hand: Hand, direction: number, time: number): void {
    const { dial } = hand;
    const offset = hand.normalised * dial.range;
    let changed = dial.branches && dial.follow(dial.entry + offset, direction);
    const beyond = direction * (hand.course.values[hand.stretch + 1] - dial.entry) > (1 + slack) * dial.range;
    if (beyond && direction * offset >= (1 - 2 * slack) * dial.range) {
      dial.enlarge(farthestFromEntry(hand));
      changed = true;
    }
    if (!changed) return;
    hand.normalised = offset / dial.range;
    this.listener?.scaled(dial, time);
  }

  private report(winner: Hand, time: number): void {
    if (this.listener !== undefined && !this.listener.stepped(winner.dial, winner.aim, time)) this.listener = undefined;
  }
}

function polynomialOf({ watch, slot }: Dial, piece: Piece, out: Float64Array): number {
  if (slot >= 0) return piece.variable(slot, out);
  if (watch.kind !== "time") return watch.kind === "margin" ? piece.margin(watch.targets[0].comparison, out) : -1;
  out[0] = piece.start;
  out[1] = piece.length;
  return 1;
}

/** How far from its entry value the quantity is at the start of the hand's stretch, or gets later in the piece. */
function farthestFromEntry({ course, dial, stretch }: Hand): number {
  let farthest = 0;
  for (let i = stretch; i <= course.stretches; i++) {
    const distance = Math.abs(course.values[i] - dial.entry);
    if (distance > farthest) farthest = distance;
  }
  return farthest;
}

function placeOfTarget({ course, dial, target, targetStretch }: Hand): number {
  return course.placeOf(dial.entry + target * dial.range, targetStretch);
}

function moveTo(hand: Hand, place: number): void {
  const { course, dial } = hand;
  while (hand.stretch + 1 < course.stretches && course.places[hand.stretch + 1] <= place) hand.stretch++;
  hand.normalised = (course.at(place) - dial.entry) / dial.range;
}
