import type { Span } from "../../model/index.ts";
import { select } from "../state/index.ts";
import { showView } from "./views.ts";

/** Brings the text into sight, and selects a place in it. */
export function reveal(span: Span | undefined): void {
  showView("text");
  select(span, "status");
}
