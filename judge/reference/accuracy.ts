import { largestDifference } from "../compare.ts";
import { Declined, type Reference, type Solution } from "../solution.ts";

/** The second run of a reference is disturbed by this much: the engine's default tolerance. */
export const disturbance = 1e-12;
/** Beyond this the comparison would say little, and the model is declined. */
const largestError = 1e-6;

/**
 * Solves a model twice, the second time with other steps and a disturbance. The distance between the two covers both
 * the method's error and the model's sensitivity.
 */
export function withErrorEstimate(solve: (disturbed: boolean) => Solution): Reference {
  const solution = solve(false);
  const { size, describe } = largestDifference(solution, solve(true));
  if (size > largestError) throw new Declined(`ill-conditioned: ${describe()}`);
  return { ...solution, error: size };
}
