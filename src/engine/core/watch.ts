import type { Atom } from "../compile/atoms.ts";
import type { Mode } from "../compile/mode.ts";

/** What a run knows of one margin. `Signs` keeps its side, and `Search` what it knows of its size. */
export class Watch {
  readonly atom: Atom;
  /** The sign just after now: -1, 0, 1 or `unknownSign`. */
  side = 0;
  /** The branch that switches on it take: its side, unless it is at zero. */
  branch = 0;
  /** The instants at which the side was last known to be right, and at which the margin was last at zero. */
  readAt = 0;
  zeroAt = 0;
  /** The instant at which the passing of time last brought it to zero. */
  metAt = 0;
  /** The instant at which it was last found at zero by its value. */
  foundAt = 0;

  /** While at zero: the side that the passing of time brought it from, or 0. */
  from = 0;
  /** It is at a located simple root or on a surface, so exactly zero and not merely within its error. */
  pinned = false;
  /** The mode and motion for which `side` was worked out, the first power that is not noise, and the slope's error. */
  sideIn: Mode | undefined = undefined;
  sideAt = 0;
  leaving = 1;
  slopeError = 0.5;
  /** The mode and motion in which a root was located. While those hold, it crosses or turns as that root did. */
  rootIn: Mode | undefined = undefined;
  rootAt = 0;
  rootSide = 0;
  /** A side that it is supposed to be on already, in a look ahead; otherwise 0. */
  supposed = 0;

  /** It has been well outside its error since it was last at zero, and has not crept back in. */
  clear = false;
  /** Its error when that was last worked out, its largest size since, and the steps until it is worked out again. */
  error = 0.5;
  peak = 0.5;
  age = 0;
  renewal = 0;
  /** While it is close to a pinned zero: its value and error, measured from that zero. Otherwise NaN. */
  offset = 0.5;
  offsetError = 0.5;

  constructor(atom: Atom) {
    this.atom = atom;
  }

  copy(): Watch {
    return Object.assign(new Watch(this.atom), this);
  }
}
