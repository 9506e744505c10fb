import type { Subject, Trace } from "../../engine/trace/index.ts";
import { choice, isOneOf } from "../state/index.ts";
import { barelyMoves, type Normalisation } from "./fit.ts";

export { sampleIn, vectorIn, type Normalisation } from "./fit.ts";

/** `auto` fits each vector that would barely move in the paper's normalisation. */
export type NormalisationChoice = Normalisation | "auto";

export const normalisationChoice = choice<NormalisationChoice>("norm", "auto", isOneOf("auto", "paper", "fitted"));

export const normalisationNames: Readonly<Record<Normalisation, string>> = { paper: "Paper's", fitted: "Fitted" };

/** The normalisation in which a subject is shown. It is the same throughout the run. */
export function normalisationOf(trace: Trace, subject: Subject, chosen: NormalisationChoice): Normalisation {
  if (chosen !== "auto") return chosen;
  return barelyMoves(trace, subject) ? "fitted" : "paper";
}
