import type { Span } from "../../model/index.ts";
import { select, showPanel } from "../state/index.ts";
import { useModelShown } from "./presenting.ts";

/** Brings the text into sight, and selects a place in it. */
export function reveal(span: Span | undefined): void {
  useModelShown.setState(true, true);
  showPanel("text");
  select(span, "status");
}
