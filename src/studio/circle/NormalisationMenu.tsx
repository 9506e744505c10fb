import type { ReactElement } from "react";
import { Select } from "../ui/index.ts";
import { normalisationChoice } from "./normalisation.ts";

const options = [
  { value: "auto", label: "Auto R" },
  { value: "paper", label: "Paper's R" },
  { value: "fitted", label: "Fitted R" },
] as const;

/** Switches every view of vectors between the paper's normalisation and the fitted one. */
export function NormalisationMenu(): ReactElement {
  const chosen = normalisationChoice.use();
  return <Select label="Normalisation" hideLabel value={chosen} options={options} onChange={normalisationChoice.set} />;
}
