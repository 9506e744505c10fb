import type { Atom } from "../../compile/atoms.ts";
import { statesOf } from "../../compile/drivers.ts";
import { CheckKind, sliding, type Check, type Mode, type Switch } from "../../compile/mode.ts";
import { Truth, truthOfSign, unknownSign } from "../../compile/test.ts";
import type { Signs } from "../signs.ts";
import { doubts, type Warn } from "../warnings.ts";
import { differences } from "./branches.ts";
import type { Instant } from "./instant.ts";
import type { Jumps } from "./jumps.ts";

/** Whether some guard or invariant of the present mode would be decided otherwise with a margin on its other side. */
export function hangsOn({ mode, watches }: Signs, atom: Atom): boolean {
  function truthOf({ kind, operands, atom: own, orientation, test }: Check): number {
    if (!own || !test) {
      const truths = operands.map(truthOf);
      return kind === CheckKind.And ? Math.min(Truth.True, ...truths) : Math.max(Truth.False, ...truths);
    }
    if (own === atom) return Truth.Unknown;
    const { side } = watches[mode.atoms.indexOf(own)];
    if (kind !== CheckKind.Sign) return kind === CheckKind.Crossing ? Truth.False : Truth.True;
    return side === unknownSign ? Truth.False : truthOfSign(side * orientation, test.signs);
  }
  if (!mode.deciding.has(atom)) return false;
  const checks = [...mode.exits.flat().map(({ guard }) => guard), ...mode.invariants, ...mode.waiting.values()];
  return checks.some((check) => truthOf(check) === Truth.Unknown);
}

/** Warns if the motion that begins at this instant is not the model's only one. */
export function reportAmbiguity({ jumps, slides }: Instant, warn: Warn): void {
  const { state, signs } = jumps;
  const mode = jumps.mode();
  for (const each of mode.switches) {
    const watch = signs.of(each.atom);
    if (!each.stepped || each.branch >= sliding || !signs.isZero(watch)) continue;
    const found = watch.foundAt === state.instant;
    if (found && repels(jumps, each)) warn(doubts.repelling, each.span, state.time);
    const redundant = mode.sliding && (found || watch.from !== 0) && signs.heading(watch) === 0;
    if (redundant && matters(jumps, mode, each)) warn(doubts.mixture, each.span, state.time);
  }
  for (const { tallies } of slides.current) for (const { span } of tallies) warn(doubts.tally, span, state.time);
  if (!mode.sliding) return;
  const { surfaces, pivots = [], ambiguous } = mode.sliding;
  // One more location than surfaces leaves one mixture, however it is written.
  const determined = state.relays.some(
    (relay) => relay.surfaces.size === surfaces.length && statesOf(relay.tree).length === surfaces.length + 1,
  );
  // More weight on a side must push back from that side, or the complementarity problem may have other solutions.
  const attracting = pivots.every((pivot) => signs.point.sign(pivot) < 0);
  if (!attracting || (ambiguous.length > 0 && !determined))
    warn(doubts.mixture, surfaces.at(-1)?.switch.span, state.time);
}

/** Whether the state, put on a surface rather than brought to it, could leave on either side. */
function repels(jumps: Jumps, { atom }: Switch): boolean {
  const { signs, branches } = jumps.copy();
  return [1, -1].every(
    (side) => branches.trial(atom, side).atoms.includes(atom) && signs.heading(signs.of(atom)) === side,
  );
}

/** Other surfaces hold this one at zero, as with redundant contacts. Returns whether its own branch still shows in some flow. */
function matters(jumps: Jumps, mode: Mode, { atom, branch }: Switch): boolean {
  const { signs, branches } = jumps.copy();
  const other = branches.hold(atom, branch > 0 ? -1 : 1);
  return (
    other.atoms.includes(atom) &&
    signs.heading(signs.of(atom)) === 0 &&
    differences(signs.point, mode, other).length > 0
  );
}
