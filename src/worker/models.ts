import type { Model } from "../model/index.ts";
import { inBatches } from "./batches.ts";
import { Packing, type Parcel } from "./parcel.ts";

/** Values packed on the spot: a few milliseconds' work, and more than any model written by hand holds. */
const soon = 50_000;
/** Milliseconds of packing between turns of the page. */
const slice = 8;
const mostEntries = 200_000;

const packings = new WeakMap<Model, Packing>();

function packingOf(model: Model): Packing {
  const packing = packings.get(model) ?? new Packing(model);
  packings.set(model, packing);
  return packing;
}

/** A model's parcel, if it is small or has been packed before. */
export function parcelSoon(model: Model): Parcel | undefined {
  const packing = packingOf(model);
  return packing.advance(soon) ? undefined : packing.parcel;
}

/** Packs a large model in slices, for as long as it is wanted. */
export async function packLater(model: Model, isWanted: () => boolean): Promise<void> {
  const advance = inBatches(packingOf(model), slice, mostEntries);
  do await new Promise((resume) => setTimeout(resume));
  while (isWanted() && advance());
}
