import type { ReactNode } from "react";
import { formatNumber } from "../ui/index.ts";
import { valueOf } from "./judge.ts";
import type { Observation } from "./measures.ts";
import type { Prose } from "./prose.ts";

/** Whole numbers are counts, and keep all their digits. */
export function readable(value: number): string {
  return Number.isSafeInteger(value) ? String(value) : formatNumber(value, 4);
}

/** A lesson's words as text, with their numbers taken from a run. */
export function Words({ prose, seen }: { prose: Prose; seen: Observation | undefined }): ReactNode {
  return prose.map((each, i) => {
    if (each.kind === "number") return seen ? readable(valueOf(each.value, seen)) : "…";
    if (each.kind === "code") return <code key={i}>{each.text}</code>;
    return each.kind === "strong" ? <strong key={i}>{each.text}</strong> : each.text;
  });
}
