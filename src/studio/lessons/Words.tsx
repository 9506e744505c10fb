import type { ReactNode } from "react";
import type { Numbers } from "./progress.ts";
import type { Prose } from "./prose.ts";

/** A lesson's words as text, with the numbers that a run gave. */
export function Words({ prose, seen }: { prose: Prose; seen: Numbers | undefined }): ReactNode {
  return prose.map((each, i) => {
    if (each.kind === "number") return seen && Object.hasOwn(seen, each.text) ? seen[each.text] : "…";
    if (each.kind === "code") return <code key={i}>{each.text}</code>;
    return each.kind === "strong" ? <strong key={i}>{each.text}</strong> : each.text;
  });
}
