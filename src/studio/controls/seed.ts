import { settableNames } from "../../engine/sweep/structure.ts";
import { setSetting } from "../../language/edits/values.ts";
import { resolveSettings, startValues } from "../../model/index.ts";
import { applyEdits, setSlider, useDocument } from "../state/index.ts";

/** Makes the run use a seed, or else the next one. It goes into the text, or where that names a parameter, its slider. */
export function reseed(seed?: number): void {
  const { model, text, parsed, sliders, broken } = useDocument.getState();
  if (!model || broken) throw new Error("Mend the text first: the seed is written into it.");
  const next = seed ?? resolveSettings(model, startValues(model, sliders)).seed + 1;
  const declared = model.settings.seed;
  if (declared?.kind === "name" && settableNames(model).has(declared.name)) setSlider(declared.name, next);
  else applyEdits(setSetting(text, "seed", next, parsed.syntax), { source: "settings" });
}
