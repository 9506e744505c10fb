import type { Settings } from "../model/index.ts";

// Every number by which the core decides something, with its reason. None belongs to a model or to a unit.

// Floating point

/** The rounding of a sum by Horner's scheme, relative to the sum of its terms' sizes, whose high terms are small. */
export const sumRounding = 2 * Number.EPSILON;
/** An operation on constants is folded if that loses no more than the last two bits. */
export const foldingError = 4 * Number.EPSILON;
/** Smaller sizes are underflow: the terms of a series lie up to 18 orders below its first, and must stay normal. */
export const underflow = 1e-290;
/** A decaying variable is set to 0 below this, before its series underflows. */
export const vanished = 1e-282;
/** The least error of an integrated variable. It covers `vanished` and a held `exp`, times any usual factor. */
export const errorFloor = 1e-250;
/** A variable beyond this has diverged: one more step could overflow. */
export const overflow = 1e300;
/** `exp` is held still outside these arguments, which leave room for a series above underflow and below overflow. */
export const leastExponent = -640;
export const greatestExponent = 700;
/** From here on `tanh` rounds to 1, since 2 exp(-40) is less than half an ulp. */
export const tanhSaturation = 20;
/** Holding `exp` matters to a value that is larger than this, and that changes by this share when the hold is moved. */
export const heldSize = 1e-100;
export const heldShare = 1e-9;

// Tolerance

/** Below the finest, rounding outweighs truncation. Above the coarsest, a plain dip could pass for a touch. */
const finestTolerance = 1e-15;
const coarsestTolerance = 1e-4;
/** The series that get the other methods past singular points work to `fa`'s default. */
const defaultTolerance = 1e-12;
/** Steps aim this far below the tolerance, since the errors of many steps add up. */
const safetyFactor = 16;
/** The cheapest order grows with the logarithm of the tolerance (Jorba and Zou). Two orders cover the range. */
const highOrderBelow = 1e-11;
/** A variable's own error bound grows to at most this many tolerances of its largest size... */
const errorCapFactor = 1000;
/** ...and no further than this share, or one tolerance if that is more: wider bounds would merge distinct events. */
const widestErrorCap = 1e-7;
/** A margin is far from zero while it keeps this share of its size, or `clearance` tolerances if that is more. */
const leastFarShare = 1e-6;
/** The implicit method lets a margin have an error of up to this many tolerances of its own size, but no more than the coarsest. */
const marginSlack = 1e4;

export interface Accuracy {
  /** The tolerance that is really used. */
  readonly tolerance: number;
  readonly stepTolerance: number;
  readonly order: number;
  readonly errorCap: number;
  readonly farShare: number;
  /** A margin below this share of its variables needs a tighter tolerance. */
  readonly fineMargin: number;
}

export function accuracyOf({ method, tolerance: wanted }: Pick<Settings, "method" | "tolerance">): Accuracy {
  const tolerance = method === "fa" ? Math.min(Math.max(wanted, finestTolerance), coarsestTolerance) : defaultTolerance;
  return {
    tolerance,
    stepTolerance: tolerance / safetyFactor,
    order: tolerance > highOrderBelow ? 16 : 20,
    errorCap: Math.min(errorCapFactor * tolerance, Math.max(tolerance, widestErrorCap)),
    farShare: Math.max(leastFarShare, clearance * tolerance),
    fineMargin: Math.max(1 / marginSlack, tolerance / coarsestTolerance),
  };
}

// Error bounds

/** A quantity is well known when it is this many times its error: three digits of it are right. */
export const clearance = 1000;
/** A bound is an estimate, so a margin must pass this many times its bound before it surely has a side. */
export const errorBand = 4;
/** A margin that turns back within this many times its error is reported as a near miss. */
export const nearMissBand = 16;
/** Coupled variables have died away, and their errors with them, when all values and rates have fallen by this factor. */
export const decayFactor = 16;
/** An inherited error is passed on again if it is this many times the variable's own, along chains up to this long. */
export const dominantInheritance = 16;
export const longestInheritance = 4;
/** Bounds that were worked out for a stretch of a step also serve for one that is up to this many times shorter. */
export const coverFactor = 16;
/** Errors grow at most in proportion to the steps taken, so a bound is renewed when their number has grown by this factor. */
export const renewalFactor = 16;
/** At the end of a step Radau's method has twice the order that it has inside, so only this share of its error lasts. */
export const superconvergence = 0.02;

// Time

/** Times that agree on paper differ by this share: each is a sum of rounded durations, and the sum is rounded. */
export const clockRounding = 8 * Number.EPSILON;
/** Events are merged over no more than this share of the time since the last one, so that short gaps stay resolved... */
export const mergedShareOfGap = 1e-3;
/** ...nor this share of a piece, over which the rates that carry an error of time stay what they are... */
export const mergedShareOfPiece = 1e-6;
/** ...nor this share of the time. A crossing that is less certain than that is reported instead. */
export const mergedShareOfTime = 1e-7;

// Steps

/** Underflow could hide the terms that limit a step, so one step is at most this many times the last. */
export const greatestGrowth = 1e4;
/** A series is expanded again if its step is off its scale by more than this factor, where the estimate is loose. */
export const scaleMismatch = 8;
/** Each new expansion gains up to `greatestGrowth`. Any mismatch that is left goes in the next steps. */
export const mostRescalings = 4;
/** After an overflow the scale falls by this factor, up to this often, which spans the range of floating point. */
export const rescueFactor = 1e-12;
export const mostRescues = 24;
/** An intermediate's truncation error counts this much: it shows again in the variable that it feeds. */
export const intermediateWeight = 1e-3;
/** Polynomials from this degree up can lose digits to cancellation over a long step. */
export const steepDegree = 5;
/** Such a polynomial is followed until a high term is this many times its first ones, which costs under one digit. */
export const steepGrowth = 8;
/** A series of order n has a residual of about n times its error, and a step may use the whole tolerance. */
export const residualFactor = 32;
/** A direct value of `sin` or `exp` checks nothing once its argument is uncertain by this much. */
export const vagueArgument = 1e-6;
/** Where a piece is checked inside, as a share of it: the golden section, which no period divides. */
export const innerProbe = 0.618;
/** A piece that is not accepted is cut to this share, which lowers a truncation error by a million or more. */
export const rejectionFactor = 0.5;
/** The search looks this far past a step, so that nothing can hide in the joint between two. */
export const overlap = 1.01;
/** A perturbed run takes steps of this share of the usual ones. It is no simple fraction, so their ends never agree. */
export const perturbedStepShare = 0.83;

// Contacts

/** The first interval that is searched ends this many times as far off as the tangent's zero. It bears on speed alone. */
export const tangentReach = 1.5;
/** A root is polished by a new expansion if its polynomial's own error moves it by more than this share of the step. */
export const rootAccuracy = 1e-11;
/** A step towards a multiple root stops where the margin is still this many times its error. */
export const approachBand = 16;
/** Newton's method on the derivative finds the centre of a cluster of roots in this many rounds. */
export const centreRounds = 8;
/** A cluster is one contact if its centre has settled to this share of its radius... */
export const settledShare = 0.01;
/** ...and the next term of its series, and its radius against the whole piece, are below this share. */
export const isolatedShare = 0.2;

// Singular points

/** Steps towards a singular point end once its margin is within this many times its error: about 40 steps early. */
export const singularBand = 64;
/** Within this many times its error a divisor is taken for zero, since a quotient there has not one right digit. */
export const poleBand = 8;
/** A margin that vanishes as a power outside this range does not reach zero: it is nearer to an exponential. */
export const leastVanishingPower = 0.1;
export const greatestVanishingPower = 8.5;
/** From this power up the margin is tangent to zero, and from its inverse down it meets zero at infinite speed. */
export const tangentPower = 1.5;
/** At a finite speed, the arrival is known to this share of the last distance: a few times `1 / singularBand`. */
export const approachShare = 0.05;
/** A variable that goes as a lower power than this of the distance to a singular point is unbounded, as a logarithm is. */
export const boundedPower = 0.01;
/** It also grows by this share in each step. Even a logarithm does, up to `overflow`; noise in a series does not. */
export const divergentShare = 1e-4;
/** A flow has lost its digits beside a pole if its rounding moves its variable by this share in one step. */
export const lostDigitsShare = 1e-6;
/** The first step off a singular point is this share of the time, a few ulps. At time 0 it has this length. */
export const firstStepShare = 1e-15;
export const firstStepAtZero = 1e-40;
/** Those steps grow by this factor, up to this share of the time, at which Heun's error is below rounding. */
export const startGrowth = 4;
export const longestStartShare = 1e-7;
/** After this many of them the point is not isolated. */
export const mostStartSteps = 400;
/** A flow without a value is bridged if the variable moves by less than this share of its size meanwhile. */
export const bridgedShare = 1e-9;

// Stiffness

/** A series of order 20 is stable for `step * spectral radius` up to about this. */
export const stabilityLimit = 7;
/** An implicit step costs several explicit ones, so it must be this much longer to pay. */
export const implicitCost = 3;
/** A step looks stiff if third and fourth terms are below this share of a variable, which accuracy would not demand. */
export const straightShare = 1e-6;
/** The implicit method is tried after this many such steps in a row, or after this many of any kind. */
export const stiffSteps = 6;
export const explicitSteps = 300;
/** After a trial that did not pay, the next waits this many times longer, so all trials cost a bounded share. */
export const trialBackoff = 4;
/** An implicit stretch has this many steps to grow into paying, is left after this many that do not, and was worth it from this many. */
export const implicitWarmUp = 4;
export const implicitPatience = 3;
export const implicitSuccess = 12;
/** Factoring a Jacobian of n variables costs about n^2 over this many Taylor steps. */
export const factoringCost = 20;
/** For a margin's sake the implicit method's tolerance is tightened by at most this factor a step, since what Newton's iteration left in the last step must be within the new one. */
export const sharpeningFactor = 16;

// Sliding

/** Controllers slide with up to this many derivatives of their margin at zero. */
export const highestSlidingOrder = 4;
/** An entry of a gradient has cancelled if less than this share is left: half the digits. */
export const dependentShare = 1e-8;
/** Newton's method for the weights converges in a few rounds or not at all. */
export const mostNewtonRounds = 30;
/** The search for consistent branches links this many modes, and this many more for each pair of switches at zero. */
export const branchTrials = 200;
export const branchTrialsPerPair = 8;
/** Chatter is followed through this many states, enough for eight surfaces in one automaton, and jumps between two. */
export const mostChatterStates = 256;
export const mostChatterJumps = 64;

// Tables and delays

/** A table's point serves for this share of the way to the next: past the middle, and no round number that a guard might share. */
export const knotReach = 0.809;
/** Over one Taylor step, Chebyshev coefficients fall by about 16 a degree, so this degree reaches rounding. */
export const delayDegree = 12;
/** A piece of history that no such polynomial fits is halved, at most this often. Each halving gains a factor of 2^12. */
export const mostHistoryHalvings = 8;

// Zeno behaviour

/** Gaps are looked at once they are this share of the longest: switching that is merely fast has not shrunk. */
export const shrunkShare = 1e-3;
/** Accumulation is declared when a gap is this share of the time, or this many times its uncertainty: five digits are left. */
export const unresolvedShare = 1e-11;
export const unresolvedGap = 1e4;
/** A rebound that is lost in rounding ends an accumulation if the last gap was this share of the longest: the next is its square. */
export const lostShare = 1e-6;
/** Gaps below this share of the time no longer show their ratio. */
export const noiseShare = 1e-12;
/** The longest cycle of switches that is recognised, and a memory for three of them. */
export const longestCycle = 40;
export const zenoMemory = 128;
/** Cycles are taken in blocks until a block shrinks by this ratio, which keeps `1 / (1 - ratio)` well conditioned. */
export const blockRatio = 0.7;
/** `1 - ratio` is steady if it changes by less than this factor from block to block. */
export const steadyRatio = 1.25;
/** The ratio must account for a shrinking by e to this power. That of gaps `1 / n^p` accounts for e^p only. */
export const sustainedShrinking = 6;
/** What is extrapolated is at most this share of the time, and is right to this share of the last cycle's change. */
export const extrapolatedShare = 0.01;
export const extrapolationError = 0.05;
/** Gaps that shrink as a power are timed at each doubling of their number from this on, and must halve steadily to this share. */
export const powerLawCount = 2 ** 16;
export const powerLawRatio = 0.95;
export const powerLawSteadiness = 0.01;
/** A run goes on from accumulated switches unless it fails again within this share of the time. */
export const restShare = 1e-5;
/** So many instants in a row that do not move the clock are an accumulation. A blow-up to 1e300 takes a few thousand such steps. */
export const mostStalledInstants = 10_000;
export const mostStalledSteps = 50_000;
