import type { ReactElement } from "react";
import Diagram from "./Diagram.tsx";
import { frequencyChart } from "./scene/frequency.ts";

export default function Translation(): ReactElement {
  return <Diagram chart={frequencyChart} />;
}
